import type { Text } from '../model/language.js';
import type { InspectOptions, Limits } from '../model/options.js';

export interface Entry {
  /** As reports show it: `p/C.class`, or `lib/a.jar!/p/C.class` in a nested archive. */
  readonly entry: string;
  /** The nested archive that holds it (`lib/a.jar`), or the empty string. */
  readonly container: string;
  /** The path that a class loader asks for: within the container, and without `META-INF/versions/N/`. */
  readonly path: string;
  readonly bytes: Buffer;
  /** Set where the archive spells `path` with backslashes or in GBK, so that Java does not find it. */
  readonly isMisspelt?: true;
  /** Set on XML under another extension, which counts only if the code names it. */
  readonly isData?: true;
}

/** The coordinates in one `META-INF/maven/<group>/<artifact>/pom.properties`. */
export interface MavenModule {
  readonly container: string;
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
}

/** A signature file and its block, which Java verifies when it loads a class from their archive. */
export interface Signature {
  readonly container: string;
  /** The entry of the `.SF` file. */
  readonly file: string;
  /** The entry of its `.RSA`, `.DSA` or `.EC` file. */
  readonly block: string;
  /** Whether it has only MD5 or SHA-1 digests. An up-to-date Java treats such a jar as unsigned. */
  readonly isWeak: boolean;
  /**
   * What changed after signing, or null. After a change to the manifest's main attributes or to a section, Java loads
   * no class from the archive. After a change to a class, it refuses that class. `name` is the section or the class.
   */
  readonly stale: { readonly part: 'main-attributes' | 'section' | 'class'; readonly name: string | null } | null;
}

/** Why Java refuses a manifest. */
export interface ManifestFault {
  readonly text: Text;
  /** Otherwise it still loads the classes that have no package, for which it does not read the manifest. */
  readonly stopsEveryClass: boolean;
}

export interface ReadProblem {
  readonly code: string;
  /** An `error` means that something went unread. */
  readonly severity: 'error' | 'warning';
  readonly entry: string | null;
  readonly message: Text;
}

export interface Artifact {
  readonly path: string;
  /** A lone `class` has only its file name for a path. `unknown` is an input that could not be opened. */
  readonly kind: 'archive' | 'folder' | 'class' | 'unknown';
  /** Null for a folder, and for an input that could not be opened or was refused at a limit. */
  readonly sha256: string | null;
  /** Bytes on disk; for a folder, of its files together. 0 for an input that could not be opened. */
  readonly size: number;
  /** From the outermost manifest: `Main-Class`, then the class that it starts if it is a launcher. */
  readonly mainClasses: readonly string[];
  /** From the outermost manifest: `Class-Path`. */
  readonly manifestClassPath: readonly string[];
  readonly manifestFault: ManifestFault | null;
  readonly modules: readonly MavenModule[];
  /** The `.xml`, `.properties` and `META-INF/services/` entries, and the files that the XML includes. */
  readonly resources: readonly Entry[];
  readonly signatures: readonly Signature[];
  readonly problems: readonly ReadProblem[];
}

export interface ReadOptions extends Pick<InspectOptions, 'shortcuts' | 'onProgress'> {
  /** Chooses among the entries of a multi-release jar. */
  readonly java: number;
  readonly limits?: Partial<Limits> | undefined;
  /** Is told the number of classes in the input before the first is delivered. */
  readonly onListed?: (classes: number) => Promise<void>;
  /**
   * Gets each class while later ones are still being inflated. The order does not depend on threads or shortcuts. The
   * bytes may share their memory with those of other entries.
   */
  readonly onClass: (entry: Entry) => void;
}
