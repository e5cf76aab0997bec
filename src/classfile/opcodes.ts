/** The opcodes that we name (JVMS 6.5). */
export const Op = {
  ACONST_NULL: 1,
  ICONST_M1: 2,
  ICONST_0: 3,
  ICONST_5: 8,
  LCONST_0: 9,
  LCONST_1: 10,
  BIPUSH: 16,
  SIPUSH: 17,
  LDC: 18,
  LDC2_W: 20,
  ILOAD: 21,
  ALOAD: 25,
  ILOAD_0: 26,
  ALOAD_3: 45,
  IALOAD: 46,
  AALOAD: 50,
  ISTORE: 54,
  ASTORE: 58,
  ISTORE_0: 59,
  ASTORE_3: 78,
  IASTORE: 79,
  AASTORE: 83,
  POP: 87,
  DUP: 89,
  SWAP: 95,
  IADD: 96,
  LADD: 97,
  INEG: 116,
  ISHL: 120,
  IAND: 126,
  IINC: 132,
  I2L: 133,
  L2I: 136,
  LCMP: 148,
  IFEQ: 153,
  IF_ICMPEQ: 159,
  IF_ACMPEQ: 165,
  IF_ACMPNE: 166,
  GOTO: 167,
  JSR: 168,
  RET: 169,
  TABLESWITCH: 170,
  LOOKUPSWITCH: 171,
  IRETURN: 172,
  RETURN: 177,
  GETSTATIC: 178,
  PUTSTATIC: 179,
  GETFIELD: 180,
  PUTFIELD: 181,
  INVOKEVIRTUAL: 182,
  INVOKESPECIAL: 183,
  INVOKESTATIC: 184,
  INVOKEINTERFACE: 185,
  INVOKEDYNAMIC: 186,
  NEW: 187,
  NEWARRAY: 188,
  ANEWARRAY: 189,
  ARRAYLENGTH: 190,
  ATHROW: 191,
  CHECKCAST: 192,
  INSTANCEOF: 193,
  MONITORENTER: 194,
  WIDE: 196,
  MULTIANEWARRAY: 197,
  IFNULL: 198,
  IFNONNULL: 199,
  GOTO_W: 200,
  JSR_W: 201,
} as const;

export function isInvoke(opcode: number): boolean {
  return opcode >= Op.INVOKEVIRTUAL && opcode <= Op.INVOKEINTERFACE;
}

export function isFieldAccess(opcode: number): boolean {
  return opcode >= Op.GETSTATIC && opcode <= Op.PUTFIELD;
}

export function isLoadConstant(opcode: number): boolean {
  return opcode >= Op.LDC && opcode <= Op.LDC2_W;
}

export function isReturn(opcode: number): boolean {
  return opcode >= Op.IRETURN && opcode <= Op.RETURN;
}

export function isStaticAccess(opcode: number): boolean {
  return opcode === Op.INVOKESTATIC || opcode === Op.GETSTATIC || opcode === Op.PUTSTATIC;
}

const OPCODE_OF_HANDLE_KIND: readonly number[] = [
  Op.INVOKEVIRTUAL,
  Op.GETFIELD,
  Op.GETSTATIC,
  Op.PUTFIELD,
  Op.PUTSTATIC,
  Op.INVOKEVIRTUAL,
  Op.INVOKESTATIC,
  Op.INVOKESPECIAL,
  Op.INVOKESPECIAL,
  Op.INVOKEINTERFACE,
];

/** The instruction that a method handle of this kind stands for (JVMS 5.4.3.5). */
export function opcodeOfHandle(kind: number): number {
  return OPCODE_OF_HANDLE_KIND[kind] ?? Op.INVOKEVIRTUAL;
}
