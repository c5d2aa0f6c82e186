export const PORTS = Symbol('applock-kit ports');
export const SETTINGS = Symbol('applock-kit settings');

/** The identifier under which `createAppLockModule` binds the lock. */
export const APP_LOCK = Symbol.for('applock-kit/AppLock');
