// Run by `npm run build`: writes the settings' schema as JSON, once for the commands and once for editors.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../base/package-root.js';
import { ConfigSchema, toJsonSchema } from './schema.js';

writeFileSync(join(PACKAGE_ROOT, 'dist/config/schema.json'), JSON.stringify(ConfigSchema));
writeFileSync(join(PACKAGE_ROOT, 'dist/catchword.schema.json'), toJsonSchema());
