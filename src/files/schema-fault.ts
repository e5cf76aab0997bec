import { Ajv, type ErrorObject } from 'ajv';
import { didYouMean, mustBeOneOf } from '../model/hints.js';
import type { Text } from '../model/language.js';
import { shippedSchema } from '../model/package-files.js';

const TYPES: Readonly<Record<string, Text>> = {
  object: { en: 'an object', zh: '对象' },
  array: { en: 'a list', zh: '列表' },
  string: { en: 'a string', zh: '字符串' },
  integer: { en: 'a whole number', zh: '整数' },
  boolean: { en: 'true or false', zh: '布尔值（true 或 false）' },
};

/** The JSON pointer `/ignore/0/rule` reads `"ignore[0].rule"`. */
function nameOf(pointer: string): string {
  const path = pointer.slice(1).replace(/\/(\d+)(?=\/|$)/g, '[$1]');
  return `"${path.replaceAll('/', '.').replaceAll('~1', '/').replaceAll('~0', '~')}"`;
}

function unknownKey({ instancePath, params, parentSchema }: ErrorObject): Text {
  const known = Object.keys(parentSchema?.properties ?? {});
  const hint = didYouMean(params.additionalProperty, known, {
    en: `The keys here are ${known.join(', ')}.`,
    zh: `此处可用的键有 ${known.join('、')}。`,
  });
  const key = nameOf(`${instancePath}/${params.additionalProperty}`);
  return { en: `${key} is not a known key. ${hint.en}`, zh: `${key} 不是有效的键。${hint.zh}` };
}

const VERSION = '/version';

function versionFault(given: unknown, known: readonly number[]): Text {
  if (typeof given !== 'number') {
    const example = known.find((version) => version === Number(given)) ?? known.at(-1);
    return {
      en: `"version" must be a number with no quotes: write ${example}, not ${JSON.stringify(given)}.`,
      zh: `"version" 必须是不带引号的数字：请写 ${example}，而不是 ${JSON.stringify(given)}。`,
    };
  }
  return {
    en: `it has version ${given}, and this mrcompat reads version ${known.join(' or ')}.`,
    zh: `文件版本为 ${given}，而当前的 mrcompat 只能读取版本 ${known.join(' 或 ')}。`,
  };
}

function describe(error: ErrorObject): Text {
  const { keyword, instancePath, params, data, parentSchema } = error;
  const name = nameOf(instancePath);
  const given = JSON.stringify(data);
  const example = parentSchema?.examples?.[0];
  if (example !== undefined) {
    const like = JSON.stringify(example);
    return {
      en: `${name} must look like ${like}, not ${given}.`,
      zh: `${name} 的格式应类似 ${like}，不能是 ${given}。`,
    };
  }
  switch (keyword) {
    case 'additionalProperties':
      return unknownKey(error);
    case 'required': {
      const key = nameOf(`${instancePath}/${params.missingProperty}`);
      return { en: `${key} is missing.`, zh: `缺少 ${key}。` };
    }
    case 'enum':
      return instancePath === VERSION
        ? versionFault(data, params.allowedValues)
        : mustBeOneOf(name, data, params.allowedValues);
    case 'type': {
      const type = TYPES[params.type];
      const subject: Text = instancePath === '' ? { en: 'it', zh: '文件内容' } : { en: name, zh: `${name} ` };
      return { en: `${subject.en} must be ${type?.en}.`, zh: `${subject.zh}必须是${type?.zh}。` };
    }
    case 'minimum':
      return { en: `${name} must be at least ${params.limit}.`, zh: `${name} 不能小于 ${params.limit}。` };
    default:
      // All that the schemas ask besides is that a text has some substance.
      return { en: `${name} must not be empty.`, zh: `${name} 不能为空。` };
  }
}

/** What is most worth telling about a value that breaks a shipped schema. */
export function schemaFault(value: unknown, schema: 'config' | 'baseline'): Text | undefined {
  // The tests check the schemas themselves. Doing so here, or optimising the validator, costs more than validating.
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    messages: false,
    strict: false,
    meta: false,
    validateSchema: false,
    code: { optimize: false },
  });
  if (ajv.validate(shippedSchema(schema), value)) return undefined;
  // Where a value fits none of its forms, the fault to tell is that one, and not each form's.
  const errors = (ajv.errors ?? []).filter((it) => !it.schemaPath.includes('/anyOf/'));
  // Another version explains unknown keys, and a misspelt key explains a missing one.
  const error =
    errors.find((it) => it.instancePath === VERSION) ??
    errors.find((it) => it.keyword === 'additionalProperties') ??
    errors[0];
  return error && describe(error);
}
