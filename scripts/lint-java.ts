// Holds the Java that we ship, and its tests, to google-java-format, and the former to javac's warnings.
// With --write it formats them first.
import { join } from 'node:path';
import { bridgeSources, compileBridge, javaFilesIn } from './toolchain/bridge.js';
import { jdkTool } from './toolchain/jdk.js';
import { resolveJar } from './toolchain/maven.js';
import { PROJECT_ROOT, withScratchFolder } from './toolchain/paths.js';
import { mustRun } from './toolchain/run.js';

const FORMATTER = 'com.google.googlejavaformat:google-java-format:1.25.2:jar:all-deps';

const mode = process.argv.includes('--write') ? ['--replace'] : ['--dry-run', '--set-exit-if-changed'];
const files = [...bridgeSources(), ...javaFilesIn(join(PROJECT_ROOT, 'test/conformance/port'))];
mustRun(jdkTool('java'), ['-XX:TieredStopAtLevel=1', '-jar', resolveJar(FORMATTER), ...mode, ...files]);
withScratchFolder((folder) => compileBridge(folder));
