import base from '../../jest.config.js';

// These tests start Redis, nginx and Chromium on loopback, and expect to find them on PATH.
export default {
  ...base,
  rootDir: '../..',
  testMatch: ['<rootDir>/test/services/*.test.js'],
  testPathIgnorePatterns: [],
  maxWorkers: 1,
};
