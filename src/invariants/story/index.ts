export * from './actions';
export * from './moves';
export * from './trouble';
