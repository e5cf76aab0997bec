/** `3 reported, 1 in a bridge` */
export const tally = (labels: readonly (string | null)[]) =>
  [...new Set(labels)].map((label) => `${labels.filter((each) => each === label).length} ${label}`).join(', ');
