export interface Term {
  name: string
  definition: string
}

const TERMS: Term[] = [
  { name: 'Student', definition: 'A person registered for at least one course on the census date.' },
  { name: 'Census date', definition: 'The day in each term on which enrolment is counted.' },
  { name: 'Credit hour', definition: 'One hour of teaching a week, for the length of a term.' },
  { name: 'Cohort', definition: 'All who began a programme in the same term.' },
  { name: 'Résumé review', definition: 'A careers appointment about a job application.' },
]

export function lookUpTerms(name: string): Term[] {
  return TERMS.filter((term) => term.name.toLowerCase() === name.trim().toLowerCase())
}
