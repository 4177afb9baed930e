export const PROCESSOR_NAME = 'c64-sound';
