import { describe, expect, test } from 'vitest';
import { inspectJar } from '../support/inspect.js';
import { asMarks, marksIn } from '../support/marked-lines.js';

const SOURCES = 'uses/src/uses';

// javac concatenates with a StringBuilder for Java 8, with invokedynamic for 11, and through String.valueOf in 25.
describe.each(['uses', 'uses-11', 'uses-25', 'uses-ecj'])('in %s.jar', async (name) => {
  const { concerns } = await inspectJar(`uses/${name}.jar`, { java: 25 });

  test('each hidden call to Job.toString() is found, once', () => {
    expect(asMarks(concerns, 'Printing.java')).toEqual(marksIn(SOURCES, 'Printing.java'));
  });

  test('the remedy is to delete the line only where the argument is surely the default', () => {
    const advice = ({ rule, label, fix }) => {
      if (rule !== 'job.set-output-format-class') return rule;
      const isDefault = label === 'Job.setOutputFormatClass(TextOutputFormat)';
      if (isDefault !== (fix === 'delete')) return `${label} with the fix ${fix}`;
      return isDefault ? 'default' : 'other';
    };
    expect(asMarks(concerns, 'Arguments.java', advice)).toEqual(marksIn(SOURCES, 'Arguments.java'));
  });

  test('a key that is read is told from one that is set', () => {
    const access = ({ message, fix }) => {
      const verb = /This line (read|set)s/.exec(message)?.[1] ?? 'named';
      return verb === 'read' && fix === 'delete' ? 'read, yet to be deleted' : verb;
    };
    expect(asMarks(concerns, 'Keys.java', access)).toEqual(marksIn(SOURCES, 'Keys.java'));
  });
});
