import { RouterGate } from 'applock-kit/expo-router';
import { DarkTheme, DefaultTheme, Stack, ThemeProvider } from 'expo-router';
import { useColorScheme } from 'react-native';
import { lock } from '../lock';

export default function RootLayout() {
  return (
    <ThemeProvider value={useColorScheme() === 'dark' ? DarkTheme : DefaultTheme}>
      <RouterGate
        lock={lock}
        signIn="/sign-in"
        publicRoutes={['/forgot-password']}
        acrossSignIn={(path) => path === '/settings'}
      >
        <Stack>
          <Stack.Screen name="index" />
          <Stack.Screen name="payees/[name]" options={{ presentation: 'modal' }} />
        </Stack>
      </RouterGate>
    </ThemeProvider>
  );
}
