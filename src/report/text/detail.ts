/** How much the text report shows. Every figure is a most. */
export interface Detail {
  /** Inputs whose jobs are listed. */
  readonly artifacts: number;
  /** Inputs with a row each. */
  readonly inputs: number;
  /** Causes, or the actions of a plan, with their message, remedy and places. The others take a row each. */
  readonly causes: number;
  /** Causes in full under one action. */
  readonly causesOfAction: number;
  /** Rows for the other causes in each section. */
  readonly causeRows: number;
  readonly actionRows: number;
  readonly places: number;
  /** Causes in full among the other risks and warnings, and among what no job reaches. */
  readonly lesserCauses: number;
  /** Places of a cause that does not block. */
  readonly lesserPlaces: number;
  /** Jobs with a row each. Where there are more, their names run on. */
  readonly jobRows: number;
  readonly jobNames: number;
  readonly libraries: number;
  readonly problems: number;
  readonly remarks: number;
  /** Columns of one message or remedy. */
  readonly prose: number;
}

export const EVERYTHING: Detail = {
  artifacts: Infinity,
  inputs: Infinity,
  causes: Infinity,
  causesOfAction: Infinity,
  causeRows: Infinity,
  actionRows: Infinity,
  places: Infinity,
  lesserCauses: Infinity,
  lesserPlaces: Infinity,
  jobRows: Infinity,
  jobNames: Infinity,
  libraries: Infinity,
  problems: Infinity,
  remarks: Infinity,
  prose: Infinity,
};

const GENEROUS: Detail = {
  artifacts: 100,
  inputs: 100,
  causes: 100,
  causesOfAction: 100,
  causeRows: 60,
  actionRows: 60,
  places: 20,
  lesserCauses: 20,
  lesserPlaces: 6,
  jobRows: 120,
  jobNames: 200,
  libraries: 10,
  problems: 20,
  remarks: 6,
  prose: 2000,
};

/** What is given up, one step after another, until the report fits. What blocks goes last. */
const CUTS: readonly Partial<Detail>[] = [
  { lesserPlaces: 3 },
  { lesserCauses: 6 },
  { lesserCauses: 0 },
  { places: 10, causesOfAction: 4 },
  { places: 6 },
  { places: 4, jobRows: 40 },
  { places: 3, causeRows: 20, problems: 10 },
  { causes: 24, causesOfAction: 2 },
  { causes: 20, inputs: 60 },
  { causes: 18, causeRows: 15 },
  { causes: 16, causesOfAction: 1 },
  { causes: 14, places: 2, lesserPlaces: 2 },
  { causes: 12, actionRows: 25, jobRows: 12, jobNames: 30, libraries: 6 },
  { causes: 10, causeRows: 10, problems: 5 },
  { causes: 8, jobNames: 15 },
  { causes: 6, actionRows: 15 },
  { causes: 5, causeRows: 6, artifacts: 20, prose: 600 },
  { causes: 3, causeRows: 4, actionRows: 6, jobRows: 10, jobNames: 10, libraries: 3, problems: 3 },
  { artifacts: 8, places: 1, lesserPlaces: 1 },
  { artifacts: 4, causes: 2, causeRows: 2 },
  { artifacts: 2 },
  { artifacts: 0 },
  { inputs: 20 },
  {
    inputs: 3,
    causes: 1,
    causeRows: 1,
    actionRows: 1,
    jobRows: 3,
    jobNames: 3,
    libraries: 1,
    problems: 1,
    remarks: 2,
    prose: 240,
  },
];

export const LEANEST_LEVEL = CUTS.length;

/** From level 0, the fullest, to `LEANEST_LEVEL`. */
export function detailAt(level: number): Detail {
  return Object.assign({}, GENEROUS, ...CUTS.slice(0, level));
}
