import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';
import { READABLE_PROPERTY } from '../../src/checks/platform/sandbox/barred.js';
import { jdkTool } from '../toolchain/jdk.js';
import { resolveJar } from '../toolchain/maven.js';
import { mustRun } from '../toolchain/run.js';

const FINDER = fileURLToPath(new URL('FindPermissionChecks.java', import.meta.url));
const ASM = ['org.ow2.asm:asm:9.8', 'org.ow2.asm:asm-tree:9.8'];

/** The JDK makes these checks only where code looks into the classes of another class loader. */
const ACROSS_LOADERS =
  'checkPackageAccess|checkPermission:(CHECK_MEMBER_ACCESS_PERMISSION|GET_CLASSLOADER_PERMISSION|accessDeclaredMembers|getClassLoader)';

export interface CheckedMember {
  /** The internal name of the class that declares it. */
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
  /** The methods that lead from it to the check, and then the check. */
  readonly way: readonly string[];
}

/** The public members of JDK 17's Java SE whose bytecode leads to a permission check. */
export function findPermissionChecks(): CheckedMember[] {
  const options = ['-XX:TieredStopAtLevel=1', '-cp', ASM.map(resolveJar).join(delimiter)];
  const lines = mustRun(jdkTool('java'), [...options, FINDER, ACROSS_LOADERS, READABLE_PROPERTY.source]);
  return [...lines.matchAll(/^(.*?)\.(.*?)(\(.*?)\t(.*)$/gm)].map(
    ([, owner = '', name = '', descriptor = '', way = '']) => ({
      owner,
      name,
      descriptor,
      way: way.split('\t'),
    }),
  );
}
