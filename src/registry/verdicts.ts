import type { Text } from '../model/language.js';
import type { Cure, Status } from '../model/rule.js';
import type { Advice, Guidance } from './advice/advice.js';
import type { Verdict } from './entry.js';

type Trouble = Exclude<Status, 'supported' | 'unlisted'>;

const LISTED: Readonly<Record<Exclude<Trouble, 'risk'>, Text>> = {
  throws: { en: 'Listed as throwing an exception on MaxCompute.', zh: '兼容性表标明：不支持，抛异常。' },
  unsupported: { en: 'Listed as not working on MaxCompute.', zh: '兼容性表标明：不支持。' },
  'no-op': { en: 'Listed as a no-op on MaxCompute.', zh: '兼容性表标明：空实现。' },
};

const INFERRED: Readonly<Record<Trouble | 'supported', Text>> = {
  throws: { en: 'Not listed, but likely to throw', zh: '兼容性表未列出，推断会抛异常' },
  unsupported: { en: 'Not listed, but unlikely to work', zh: '兼容性表未列出，推断不支持' },
  risk: { en: 'Not listed, but may fail', zh: '兼容性表未列出，推断可能失败' },
  'no-op': { en: 'Not listed, but likely a no-op', zh: '兼容性表未列出，推断为空实现' },
  supported: { en: 'Not listed, but likely to work', zh: '兼容性表未列出，推断可用' },
};

export const supported: Verdict = {
  status: 'supported',
  basis: 'table',
  message: { en: 'Listed as supported on MaxCompute.', zh: '兼容性表标明：支持。' },
  remedy: null,
  fix: null,
};

export function throws(advice: Advice): Verdict {
  return listed('throws', advice);
}

export function unsupported(advice: Advice): Verdict {
  return listed('unsupported', advice);
}

export function noOp(advice: Advice): Verdict {
  return listed('no-op', advice);
}

/** The verdict, with the edit by which `mrcompat fix` carries out its remedy. */
export function cured(verdict: Verdict, cure: Cure): Verdict {
  return { ...verdict, cure };
}

/** Supported on the strength of the vendor's own working example. */
export function inVendorExample(message: Text): Verdict {
  return { ...supported, basis: 'vendor-doc', message };
}

/** Our own reasoning. `because` is a clause that says what it starts from. */
export function inferred(status: Trouble, because: Text, advice: Guidance): Verdict {
  return { status, basis: 'inferred', message: reasoned(status, because), ...wayOut(status, advice) };
}

export function inferredSupported(because: Text): Verdict {
  return { ...supported, basis: 'inferred', message: reasoned('supported', because) };
}

function listed(status: keyof typeof LISTED, advice: Advice): Verdict {
  const { effect } = advice;
  const { en, zh } = LISTED[status];
  return {
    status,
    basis: 'table',
    message: { en: `${en} ${effect.en}`, zh: zh + effect.zh },
    ...wayOut(status, advice),
  };
}

function wayOut(status: Trouble, guidance: Guidance): Omit<Verdict, 'status' | 'basis' | 'message'> {
  const { remedy, fix, impact } = guidance;
  return { remedy, fix, guidance, ...(status === 'no-op' && impact && { impact }) };
}

function reasoned(status: keyof typeof INFERRED, because: Text): Text {
  const { en, zh } = INFERRED[status];
  return { en: `${en}: ${because.en}.`, zh: `${zh}：${because.zh}。` };
}
