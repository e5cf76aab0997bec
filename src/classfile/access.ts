/** Access flags of classes and members (JVMS 4.1, 4.5, 4.6). */
export const Access = {
  PUBLIC: 0x1,
  PRIVATE: 0x2,
  PROTECTED: 0x4,
  STATIC: 0x8,
  FINAL: 0x10,
  BRIDGE: 0x40,
  NATIVE: 0x100,
  INTERFACE: 0x200,
  ABSTRACT: 0x400,
  SYNTHETIC: 0x1000,
  ENUM: 0x4000,
} as const;
