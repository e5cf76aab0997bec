import type { Fix, Rule } from '../../../model/rule.js';

type Advice = Pick<Rule, 'remedy' | 'fix'>;

const advice = (fix: Fix, en: string, zh: string): Advice => ({ fix, remedy: { en, zh } });

/** Members for which their family's remedy is beside the point, by `type.member`. */
const MEMBER_REMEDIES: readonly (readonly [RegExp, Advice])[] = [
  [
    /\.exec(?:Command)?$|Shell\.execute$|ProcessBuilder\.(?!environment)/,
    advice('port', "Do the subprocess's work in Java.", '把子进程的工作改用 Java 实现。'),
  ],
  [
    /\.(?:getLocalHost|getHostName|getCanonicalHostName)$/,
    advice(
      'change',
      'Drop the host name. If it only makes an id unique, use a UUID.',
      '去掉主机名。如果只是为了生成唯一标识，请改用 UUID。',
    ),
  ],
  [
    /\.URL\.<init>$/,
    advice(
      'change',
      'To parse an address, use java.net.URI. A task cannot connect to it.',
      '只是解析地址的话，请改用 java.net.URI。任务无法连接该地址。',
    ),
  ],
  [
    /\.interrupt$/,
    advice(
      'change',
      'Let the InterruptedException end the task instead.',
      '改为直接抛出 InterruptedException，让任务结束。',
    ),
  ],
  [
    /\.(?:getAbsolute|getCanonical)(?:Path|File)$|\.toAbsolutePath$/,
    advice('change', 'Use the path as it is, with getPath or toString.', '直接使用原路径（getPath 或 toString）。'),
  ],
  [
    /\.(?:getenv|env|envOr\w+)$/,
    advice(
      'change',
      "Read the variable in the driver, and pass it in the job's Configuration.",
      '在驱动程序中读取该环境变量，再通过作业的 Configuration 传递。',
    ),
  ],
  [
    /\.(?:Locale|TimeZone)\.setDefault$/,
    advice(
      'change',
      'Give the locale or time zone to each format and calendar instead.',
      '改为把区域或时区分别传给各个格式化对象和日历。',
    ),
  ],
  [
    /\.Gson\./,
    advice(
      'port',
      'Gson opens the fields of a class by reflection. Read and build JSON with JsonParser and JsonObject, or register a TypeAdapter for the class.',
      'Gson 通过反射访问类的字段。请改用 JsonParser 和 JsonObject 读写 JSON，或为该类注册 TypeAdapter。',
    ),
  ],
  [
    /^reflection .*\.jackson\./,
    advice(
      'port',
      'Jackson opens the members of a class by reflection. Read JSON with readTree, and build it as an ObjectNode.',
      'Jackson 通过反射访问类的成员。请改用 readTree 读取 JSON，并用 ObjectNode 构造 JSON。',
    ),
  ],
  [
    /\.commons\.lang3?\.builder\./,
    advice('change', "Name each field with the builder's append instead.", '改用该 Builder 的 append 逐个指定字段。'),
  ],
];

export function adviceFor(family: string, type: string, member: string): Advice | undefined {
  return MEMBER_REMEDIES.find(([members]) => members.test(`${family} ${type}.${member}`))?.[1];
}
