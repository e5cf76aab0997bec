// The words of the overview, which opens a report of several jobs or inputs.
import { count, digits } from './numbers.js';

function need(number: number): string {
  return `${digits(number)} ${number === 1 ? 'needs' : 'need'}`;
}

export const overviewEn = {
  passing: (passing: number, jobs: number): string =>
    `${digits(passing)} of ${count(jobs, 'job')} ${passing === 1 ? 'passes' : 'pass'} unchanged.`,
  noJobs: (inputs: number): string => `No job was found in the ${count(inputs, 'input')}.`,
  others: (changes: number, ports: number): string => {
    const parts = [changes > 0 && `${need(changes)} small changes or a decision`, ports > 0 && `${need(ports)} a port`];
    return `${parts.filter(Boolean).join(', and ')}.`;
  },
  accepted: (number: number): string => `An ignore or the baseline lets ${count(number, 'job')} through the gate.`,
  failsElsewhere: 'The check fails all the same, on what lies outside the jobs.',
  portable: (number: number): string => `"mrcompat port" can do ${digits(number)} of the ports.`,
  unread: (inputs: number): string => `${count(inputs, 'input')} could not be read in full, so jobs may be missing.`,

  workNeeded: 'Heaviest work',
  first: 'What to do first',
  order: 'in the order that frees most jobs',
  later: 'The other actions',
  frees: 'Frees',
  passingThen: 'Passing',
  holds: 'Jobs',
  actions: (number: number): string => count(number, 'action'),
  more: (number: number): string => `${count(number, 'more action')} below`,
  holdsUp: (number: number): string => `holds up ${count(number, 'job')}`,
  thenPass: (names: string, number: number): string => `then ${names} ${number === 1 ? 'passes' : 'pass'}`,
  missing: (packages: string): string => `Missing classes: ${packages}`,
  insideLibrary: (library: string): string => `Inside ${library}`,
  title: { byName: 'Code reached only by name', input: 'Problems with the input', accepted: 'Accepted findings' },
  advice: {
    fix: 'Run "mrcompat fix JAR --output fixed.jar". It needs no rebuild.',
    library: 'Do without the calls that lead there, or try the job on a small table.',
    byName: 'Name the class with a literal, or check the job with --main and --args.',
    input: 'Repair the input, and check it again.',
    accepted: 'Fix what the ignores and the baseline accept; --verbose lists it.',
  },

  allJobs: 'All jobs',
  jobHint: 'Job or input',
  action: 'Action',
  acceptedColumn: 'Accepted',
  byWork: 'Jobs by the heaviest work that they need',
  inputs: 'Inputs',
  passingOf: (passing: number, jobs: number): string => `${digits(passing)} of ${digits(jobs)} pass`,
  showMore: (number: number): string => count(number, 'more action'),
  portColumn: 'mrcompat port',
  portAnswer: { yes: 'takes it', no: 'no' },
  showingJobs: '{shown} of {total} jobs',
  showJobs: (number: number): string => `Show the ${count(number, 'job')}`,
};

export const overviewZh: typeof overviewEn = {
  passing: (passing, jobs) => `${digits(jobs)} 个作业中，${digits(passing)} 个可直接通过。`,
  noJobs: (inputs) => `${digits(inputs)} 个输入中均未找到作业。`,
  others: (changes, ports) => {
    const parts = [
      changes > 0 && `${digits(changes)} 个需要少量修改或人工确认`,
      ports > 0 && `${digits(ports)} 个需要改写代码`,
    ];
    return `${parts.filter(Boolean).join('，')}。`;
  },
  accepted: (number) => `有 ${digits(number)} 个作业由忽略项或基线放行。`,
  failsElsewhere: '但作业之外仍有问题，因此检查未通过。',
  portable: (number) => `需要改写的作业中，${digits(number)} 个可用 "mrcompat port" 移植。`,
  unread: (inputs) => `${digits(inputs)} 个输入未能完整读取，作业可能有遗漏。`,

  workNeeded: '最重的工作',
  first: '先做什么',
  order: '能让最多作业通过的排在前面',
  later: '其余事项',
  frees: '新通过',
  passingThen: '累计',
  holds: '作业数',
  actions: (number) => `${digits(number)} 个事项`,
  more: (number) => `另有 ${digits(number)} 个事项，见下文`,
  holdsUp: (number) => `涉及 ${digits(number)} 个作业`,
  thenPass: (names) => `之后 ${names} 即可通过`,
  missing: (packages) => `缺少类：${packages}`,
  insideLibrary: (library) => `${library} 内部`,
  title: { byName: '仅按名称才会执行到的代码', input: '读取输入时的问题', accepted: '已放行的问题' },
  advice: {
    fix: '运行 "mrcompat fix JAR --output fixed.jar"，无需重新构建。',
    library: '去掉通向该库的调用，或先用小表试跑。',
    byName: '改用类字面量，或用 --main 和 --args 检查该作业。',
    input: '修复输入后重新检查。',
    accepted: '修复忽略项和基线放行的问题，用 --verbose 可列出。',
  },

  allJobs: '全部作业',
  jobHint: '作业或输入',
  action: '事项',
  acceptedColumn: '已放行',
  byWork: '按所需最重的工作统计作业',
  inputs: '输入',
  passingOf: (passing, jobs) => `${digits(passing)}/${digits(jobs)} 通过`,
  showMore: (number) => `另有 ${digits(number)} 个事项`,
  portColumn: 'mrcompat port',
  portAnswer: { yes: '可移植', no: '否' },
  showingJobs: '共 {total} 个作业，符合条件的有 {shown} 个',
  showJobs: (number) => `查看这 ${digits(number)} 个作业`,
};
