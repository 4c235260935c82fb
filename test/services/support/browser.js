import { chromium } from 'playwright-core';
import { atEnd } from '../../support/project.js';
import { findProgram } from './programs.js';

/** A page in a headless Chromium that makes no connections of its own. */
export async function openPage() {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  const browser = await chromium.launch({ executablePath: findProgram('chromium'), args });
  atEnd(() => browser.close());
  return browser.newPage();
}
