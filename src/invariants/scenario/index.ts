export * from './builders';
export * from './commands';
export * from './faults';
export * from './scenario';
export * from './steps';
