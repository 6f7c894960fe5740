import { readFileSync } from 'node:fs';
import { causeOf, SettingError } from '../base/errors.js';
import { describePlace, type Problem, ProblemError, warning } from '../base/problem.js';
import { type ParsedJson, parseJson } from '../base/text/json.js';

export interface JsonFile extends Pick<ParsedJson, 'value' | 'placeOf'> {
  /** On the members that a later one of the same name replaces. */
  warnings: Problem[];
}

/** Reads a file of settings. */
export function readJsonFile(file: string): JsonFile {
  try {
    const { value, placeOf, replaced } = parseJson(readFileSync(file), file);
    const warnings = replaced.map(({ name, place }) => {
      const message = `"${name}" is given again below, so this one has no effect; remove one of them`;
      return warning('unused-setting', message, place);
    });
    return { value, placeOf, warnings };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw new SettingError(`cannot read ${file}: ${causeOf(error)}`);
    throw new SettingError(`${describePlace(error.problem)}: ${error.problem.message}`);
  }
}
