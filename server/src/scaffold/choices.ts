// The questions that both fronts ask. Each key is also a flag of `packwright init`.

export interface Choices {
  framework: 'react' | 'none';
  language: 'typescript' | 'javascript';
  compiler: 'babel' | 'swc';
  threads: boolean;
  styles: 'css' | 'sass' | 'less' | 'stylus';
  modules: boolean;
  stylelint: boolean;
  pages: 'single' | 'multiple';
  pwa: boolean;
  render: 'client' | 'prerender' | 'server';
  hook: boolean;
}

export type Choice = keyof Choices;

export const DEFAULT_CHOICES: Choices = {
  framework: 'react',
  language: 'typescript',
  compiler: 'babel',
  threads: false,
  styles: 'css',
  modules: true,
  stylelint: false,
  pages: 'single',
  pwa: true,
  render: 'client',
  hook: false,
};

export interface PromptAnswer {
  value: Choices[Choice];
  label: string;
  hint?: string;
}

export interface Prompt {
  key: Choice;
  title: string;
  answers: PromptAnswer[];
}

const yesOrNo = (hint: string): PromptAnswer[] => [
  { value: true, label: 'Yes', hint },
  { value: false, label: 'No' },
];

export const PROMPTS: readonly Prompt[] = [
  {
    key: 'framework',
    title: 'Framework',
    answers: [
      { value: 'react', label: 'React' },
      { value: 'none', label: 'None' },
    ],
  },
  {
    key: 'language',
    title: 'Language',
    answers: [
      { value: 'typescript', label: 'TypeScript' },
      { value: 'javascript', label: 'JavaScript' },
    ],
  },
  {
    key: 'compiler',
    title: 'Compiler',
    answers: [
      { value: 'babel', label: 'Babel', hint: 'has the most plugins' },
      { value: 'swc', label: 'SWC', hint: 'is faster' },
    ],
  },
  { key: 'threads', title: 'Run Babel in threads', answers: yesOrNo('faster with many files') },
  {
    key: 'styles',
    title: 'Styles',
    answers: [
      { value: 'css', label: 'CSS' },
      { value: 'sass', label: 'Sass' },
      { value: 'less', label: 'Less' },
      { value: 'stylus', label: 'Stylus' },
    ],
  },
  { key: 'modules', title: 'CSS modules', answers: yesOrNo('class names are scoped to each file') },
  { key: 'stylelint', title: 'Stylelint', answers: yesOrNo('lints the styles') },
  {
    key: 'pages',
    title: 'Pages',
    answers: [
      { value: 'single', label: 'One' },
      { value: 'multiple', label: 'Several', hint: 'each with its own HTML and bundle' },
    ],
  },
  { key: 'pwa', title: 'Progressive web app', answers: yesOrNo('installable, and works offline') },
  {
    key: 'render',
    title: 'Where HTML is rendered',
    answers: [
      { value: 'client', label: 'In the browser' },
      { value: 'prerender', label: 'At build time', hint: 'static files, then hydration' },
      { value: 'server', label: 'On a server', hint: 'on each request, then hydration' },
    ],
  },
  { key: 'hook', title: 'Pre-commit hook', answers: yesOrNo('lints and formats what is staged') },
];

/** What a folder means for the questions. */
export interface Starting {
  /** The defaults, or what the project already uses. */
  suggested: Choices;
  /** The questions that the project has settled, each with the reason. */
  settled: Partial<Record<Choice, string>>;
}

/** The first question that is still open. */
export function nextPrompt(given: Partial<Choices>, starting: Starting): Prompt | undefined {
  const { compiler } = { ...starting.suggested, ...given };
  return PROMPTS.find(
    ({ key }) =>
      given[key] === undefined &&
      !starting.settled[key] &&
      (key !== 'threads' || compiler === 'babel'),
  );
}

/** The generators, each with the name that fits what it writes. */
export const GENERATORS = { loader: 'markdown', plugin: 'asset-list' } as const;
export type Generator = keyof typeof GENERATORS;
