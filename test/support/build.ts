// Tests run the build, so every run of them starts with one. Node imports it once, however many projects ask.
export default async function build() {
  if (!process.env.MRCOMPAT_KEEP_BUILD) await import('../../scripts/build.js');
}
