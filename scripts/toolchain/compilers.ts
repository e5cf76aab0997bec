import { delimiter } from 'node:path';
import { jdkTool } from './jdk.js';
import { resolveClasspath, resolveJar } from './maven.js';
import { mustRun, run } from './run.js';

export interface Compilation {
  /** The compiler runs here, so that no path of this machine gets into a class. */
  readonly sourceRoot: string;
  /** Relative to the source root. */
  readonly sources: readonly string[];
  readonly classpath: readonly string[];
  readonly release: number;
  readonly debug: boolean;
  readonly options: readonly string[];
  readonly output: string;
}

interface Compiler {
  readonly extension: string;
  readonly compile: (compilation: Compilation) => void;
}

const KOTLIN_VERSION = '2.2.21';
const SCALA_VERSION = '2.13.16';
/** What each language's compiled classes need at run time. */
export const RUNTIMES = {
  kotlin: `org.jetbrains.kotlin:kotlin-stdlib:${KOTLIN_VERSION}`,
  scala: `org.scala-lang:scala-library:${SCALA_VERSION}`,
  groovy: 'org.codehaus.groovy:groovy:3.0.25',
  clojure: 'org.clojure:clojure:1.12.0',
} as const;

const joined = (...paths: readonly (readonly string[])[]): string => paths.flat().join(delimiter);

/** Runs a compiler that is itself a Java program. A compiler's run is short, so the quick JIT alone is fastest. */
function java({ sourceRoot, options }: Compilation, args: readonly string[]): void {
  // Eclipse's compiler still exits with a failure when it is told to write classes in spite of errors.
  const start = options.includes('-proceedOnError') ? run : mustRun;
  start(jdkTool('java'), ['-XX:TieredStopAtLevel=1', ...args], { cwd: sourceRoot });
}

function javaArguments({ classpath, debug, options, output, sources }: Compilation): string[] {
  const switches = [debug ? '-g' : '-g:none', '-encoding', 'UTF-8', '-nowarn', '-proc:none'];
  return [...switches, ...options, '-cp', joined(classpath), '-d', output, ...sources];
}

const javac: Compiler = {
  extension: '.java',
  compile: (unit) => {
    const args = ['-J-XX:TieredStopAtLevel=1', '--release', `${unit.release}`, ...javaArguments(unit)];
    mustRun(jdkTool('javac', unit.release), args, { cwd: unit.sourceRoot });
  },
};

const ecj: Compiler = {
  extension: '.java',
  compile: (unit) => {
    const level = unit.release <= 8 ? `1.${unit.release}` : `${unit.release}`;
    // The last releases dropped the targets below 8, which alone give `jsr` and `ret`.
    const compiler = resolveJar('org.eclipse.jdt:ecj:3.36.0');
    java(unit, ['-jar', compiler, '-source', level, '-target', level, ...javaArguments(unit)]);
  },
};

function scalac(coordinates: string, mainClass: string): Compiler {
  return {
    extension: '.scala',
    compile: (unit) => {
      const compiler = resolveClasspath([coordinates]);
      const args = ['-encoding', 'UTF-8', '-nowarn', '-classpath', joined(unit.classpath, compiler), '-d', unit.output];
      java(unit, ['-cp', joined(compiler), mainClass, ...args, ...unit.options, ...unit.sources]);
    },
  };
}

const kotlin: Compiler = {
  extension: '.kt',
  compile: (unit) => {
    const compiler = resolveClasspath([`org.jetbrains.kotlin:kotlin-compiler-embeddable:${KOTLIN_VERSION}`]);
    const classpath = joined(unit.classpath, [resolveJar(RUNTIMES.kotlin)]);
    const args = ['-no-stdlib', '-no-reflect', '-nowarn', '-cp', classpath, '-d', unit.output, ...unit.options];
    java(unit, ['-cp', joined(compiler), 'org.jetbrains.kotlin.cli.jvm.K2JVMCompiler', ...args, ...unit.sources]);
  },
};

const groovy: Compiler = {
  extension: '.groovy',
  compile: (unit) => {
    const classpath = joined([resolveJar(RUNTIMES.groovy)], unit.classpath);
    const args = ['org.codehaus.groovy.tools.FileSystemCompiler', '-d', unit.output, ...unit.options, ...unit.sources];
    java(unit, ['-Dgroovy.target.bytecode=1.8', '-cp', classpath, ...args]);
  },
};

const clojure: Compiler = {
  extension: '.clj',
  compile: (unit) => {
    const classpath = joined(resolveClasspath([RUNTIMES.clojure]), unit.classpath, ['.', unit.output]);
    const namespaces = unit.sources.map((path) =>
      path
        .replace(/\.clj$/, '')
        .replaceAll('/', '.')
        .replaceAll('_', '-'),
    );
    java(unit, [`-Dclojure.compile.path=${unit.output}`, '-cp', classpath, 'clojure.lang.Compile', ...namespaces]);
  },
};

export const COMPILERS = {
  javac,
  ecj,
  'scala-2.12': scalac('org.scala-lang:scala-compiler:2.12.20', 'scala.tools.nsc.Main'),
  'scala-2.13': scalac(`org.scala-lang:scala-compiler:${SCALA_VERSION}`, 'scala.tools.nsc.Main'),
  'scala-3': scalac('org.scala-lang:scala3-compiler_3:3.3.7', 'dotty.tools.dotc.Main'),
  kotlin,
  groovy,
  clojure,
} as const;
