// All that op-sqlite and the adapters ask of React Native. The host has installed op-sqlite already.
export const NativeModules = { OPSQLite: {} };
export const Platform = { OS: 'ios' };
export const AppState = {};
