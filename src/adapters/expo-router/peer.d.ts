// The part of expo-router that is used here. tsconfig.json maps its name to this file, so that
// the package builds without it.
import type { ComponentType, ReactElement } from 'react';

export interface NavigationState {
  readonly stale?: boolean;
  readonly index?: number;
  readonly routes: readonly { readonly name: string; readonly state?: NavigationState }[];
}

export interface ContainerRef {
  isReady(): boolean;
  getRootState(): NavigationState | undefined;
  addListener(type: 'state', listener: () => void): () => void;
}

interface ScreenArguments {
  readonly route: { readonly name: string };
}

export declare const Stack: ComponentType<{
  layout: (stack: { state: { routeNames: string[] }; children: ReactElement }) => ReactElement;
  screenOptions: (screen: ScreenArguments) => { headerShown: boolean; animation?: 'none' };
  screenLayout: (screen: ScreenArguments & { children: ReactElement }) => ReactElement;
}>;
export declare const SplashScreen: { hideAsync(): Promise<void> };
export declare const router: {
  navigate(href: string, options?: { withAnchor: boolean }): void;
  replace(href: string): void;
  dismissTo(href: string): void;
};
export declare function useNavigationContainerRef(): ContainerRef;
export declare function usePathname(): string;
export declare function useSegments(): readonly string[];
