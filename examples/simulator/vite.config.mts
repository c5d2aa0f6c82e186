import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const source = (path: string) => fileURLToPath(new URL(`../../src/${path}`, import.meta.url));

// React Native libraries keep their browser code in `.web` files.
const extensions = ['.web.js', '.mjs', '.js', '.ts', '.tsx', '.json'];

export default defineConfig({
  server: { host: 'localhost' },
  define: { global: 'globalThis' },
  resolve: {
    extensions,
    alias: [
      { find: /^react-native$/, replacement: 'react-native-web' },
      { find: /^applock-kit$/, replacement: source('index.ts') },
      { find: 'applock-kit/testing', replacement: source('testing/index.ts') },
      { find: 'applock-kit/ui', replacement: source('adapters/ui/index.ts') },
    ],
  },
  optimizeDeps: {
    // The gate requires these only on a phone.
    exclude: ['expo-screen-capture', 'react-native-screens/package.json'],
    rolldownOptions: { resolve: { extensions } },
  },
});
