module.exports = require('./dist/config-plugin.js').default;
