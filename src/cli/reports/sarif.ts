// The report of `check` as SARIF 2.1.0. Section numbers are those of the OASIS standard.
import { isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ArtifactLocation, Location, ReportingDescriptor, Result, Run } from 'sarif';
import type { Place } from '../../base/error.js';
import { jsonText } from '../../base/json-text.js';
import type { Report } from '../../index.js';
import { SEVERITIES } from '../../inspect/check/codes.js';
import { labelOf, printable } from '../terminal.js';
import { ownVersion } from '../version.js';
import { withPlace } from './finding-text.js';
import { type Examined, isUnread, type Outcome, type Unread } from './outcome.js';

const SCHEMA =
  'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** Many viewers show only results, so a file that can't be read is one too. */
const UNREADABLE = 'unreadable';

const RULES = Object.entries({ ...SEVERITIES, [UNREADABLE]: 'error' as const }).map(
  ([id, level]): ReportingDescriptor => ({
    id,
    shortDescription: { text: id[0].toUpperCase() + id.slice(1).replaceAll('-', ' ') },
    help: {
      text: `See "${id}" in svgwire's docs/${id === UNREADABLE ? 'reports' : 'checking'}.md.`,
    },
    defaultConfiguration: { level },
  }),
);

const ruleOf = (ruleId: string): Pick<Result, 'ruleId' | 'ruleIndex'> => ({
  ruleId,
  ruleIndex: RULES.findIndex(({ id }) => id === ruleId),
});

/** Braces would be a placeholder (3.11.5), and brackets a link (3.11.6). */
const messageOf = (text: string): { text: string } => ({
  text: printable(text)
    .replace(/[{}]/g, '$&$&')
    .replace(/[\\[\]]/g, '\\$&'),
});

/** Relative to the working folder, which in CI is the repository's root, if the file lies in it. */
function uriOf(file: string): string {
  const path = relative('.', file);
  const steps = path.split(sep);
  const isOutside = steps[0] === '..' || isAbsolute(path);
  return isOutside ? pathToFileURL(file).href : steps.map(encodeURIComponent).join('/');
}

/** Standard input has no URI, so it is the run's one listed artifact. */
const artifactOf = (file: string): ArtifactLocation =>
  file === '-' ? { index: 0 } : { uri: uriOf(file) };

/** Code hosts drop a result without a line, so what concerns a whole file is on its first. */
const locationsOf = (artifactLocation: ArtifactLocation, { line }: Place): Location[] => [
  { physicalLocation: { artifactLocation, region: { startLine: line ?? 1 } } },
];

function resultsOf({ file, input, result }: Examined<Report>): Result[] {
  const { units } = result.summary;
  const artifact = artifactOf(file);
  return result.findings.map((finding) => {
    const { code, severity, x, y, size, id } = finding;
    return {
      ...ruleOf(code),
      level: input.settings.strict ? 'error' : severity,
      message: messageOf(withPlace(finding, units)),
      locations: locationsOf(artifact, finding),
      properties: { x, y, size, units, id },
    };
  });
}

const failureOf = ({ file, failure }: Unread): Pick<Result, 'level' | 'message' | 'locations'> => ({
  level: 'error',
  message: messageOf(failure.message),
  locations: locationsOf(artifactOf(file), failure),
});

function runOf(outcomes: readonly Outcome[]): Run {
  const unread = outcomes.filter(isUnread);
  const hasStdin = outcomes.some(({ file }) => file === '-');
  return {
    tool: { driver: { name: 'svgwire', version: ownVersion(), rules: RULES } },
    invocations: [
      {
        executionSuccessful: unread.length === 0,
        toolExecutionNotifications: unread.map(failureOf),
      },
    ],
    artifacts: hasStdin ? [{ description: { text: labelOf('-') } }] : undefined,
    results: outcomes.flatMap((outcome) =>
      isUnread(outcome) ? { ...ruleOf(UNREADABLE), ...failureOf(outcome) } : resultsOf(outcome),
    ),
  };
}

export function* sarifFile(outcomes: readonly Outcome[]): Generator<string> {
  // As an array's item, the whole run would be one string on one line.
  yield `{\n  "$schema": "${SCHEMA}",\n  "version": "2.1.0",\n  "runs": [`;
  yield* jsonText(runOf(outcomes), '  ');
  yield ']\n}\n';
}
