import type { AllSettings } from '../config/load-settings.js';
import { build } from './build.js';

export function exportBooks(settings: AllSettings, options: { json?: boolean }): Promise<number> {
  return build(settings, options);
}
