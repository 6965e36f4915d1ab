import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { MaintenanceStore } from './store.js';

/** On while the file exists. It is looked for, not watched: watchers miss changes on mounted and network volumes. */
export function fileStore(file: string | URL): MaintenanceStore {
  const path = file instanceof URL ? fileURLToPath(file) : resolve(file);
  return {
    async isOn() {
      try {
        await stat(path);
        return true;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'ENOENT') return false;
        throw error;
      }
    },
  };
}
