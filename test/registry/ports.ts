export const PORT_JARS = {
  before: 'ports/ports.jar',
  plugin: 'ports/ports-plugin.jar',
  native: 'ports/ports-native.jar',
};

/** `file-name` is `ports.FileName` in each jar. */
export const mainOfPort = (port) => `ports.${port.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase())}`;
