import type { Text } from '../model/language.js';

// What an inferred verdict starts from, as a clause.

export function reachableBlock(api: string): Text {
  return { en: `the table says so of its twin, ${api}`, zh: `依据是表中与之对应的 ${api}` };
}

export function implementedWith(api: string): Text {
  return {
    en: `Hadoop implements it with ${api}, and the table says so of that`,
    zh: `依据是表中的 ${api}，Hadoop 通过它实现此调用`,
  };
}

export function neededBy(api: string): Text {
  return { en: `${api} is supported and needs it`, zh: `${api} 受支持，而使用它离不开这一步` };
}

export function settingOf(api: string): Text {
  return {
    en: `it is the setting behind ${api}, which the table lists`,
    zh: `依据是表中的 ${api}，两者是同一项设置`,
  };
}
