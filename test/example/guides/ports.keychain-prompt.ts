import { createExpoPorts } from 'applock-kit/expo';
import { createKeychainPrompt } from 'applock-kit/react-native';
import { hostSession } from '../docs/guide/session';

export const ports = createExpoPorts({ hostSession, systemAuth: createKeychainPrompt() });
