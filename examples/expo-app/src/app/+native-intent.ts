export { redirectSystemPath } from 'applock-kit/expo-router';
