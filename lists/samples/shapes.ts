// Sketches through a few well-known points, as WKT: longitude first.

/** `via` lies between the two places. */
export const sampleRoutes = [
  {
    title: 'Via Appia',
    from: 'Roma',
    to: 'Brundisium',
    via: '12.67 41.72, 12.99 41.47, 13.25 41.29, 13.43 41.36, 13.61 41.26, 13.77 41.24, 14.2536 41.0833, 14.78 41.13, 15.01 41.05, 15.82 40.96, 16.42 40.82, 17.23 40.48, 17.64 40.5',
    when: 'after 312 BC',
    types: ['road'],
    description: 'Begun by Appius Claudius as far as Capua, and later carried on to the Adriatic.',
  },
  {
    title: 'Via Ostiensis',
    from: 'Roma',
    to: 'Ostia',
    via: '12.4814 41.8767, 12.478 41.8587, 12.43 41.81, 12.36 41.783',
    when: 'after 350 BC',
    types: ['road'],
    description: 'The road down the left bank of the Tiber to the sea.',
  },
  {
    title: 'Via Egnatia',
    from: 'Dyrrachium',
    to: 'Byzantium',
    via: '19.75 41.05, 20.08 41.11, 20.8 41.12, 21.34 41.01, 22.05 40.8, 22.52 40.76, 22.9458 40.6378, 23.85 40.82, 24.29 41.01, 24.41 40.94, 25.4 41.12, 26.37 40.9, 27.96 40.98, 28.25 41.08',
    when: 'after 146 BC',
    types: ['road'],
    description: 'Rome’s road across the Balkans, from the Adriatic to the Bosporus.',
  },
  {
    title: 'Crossing from Brundisium to Dyrrachium',
    from: 'Brundisium',
    to: 'Dyrrachium',
    via: '18.02 40.67, 19.38 41.27',
    when: 'after 229 BC',
    types: ['sea route'],
    description: 'The passage that joined the Via Appia to the Via Egnatia.',
  },
]

export const sampleRegions = [
  {
    title: 'Sicilia',
    boundary:
      'POLYGON((12.42 37.8, 12.68 37.55, 13.55 37.26, 14.25 37.04, 14.5 36.78, 15.1 36.64, 15.35 37.03, 15.1 37.48, 15.3 37.85, 15.66 38.27, 15.24 38.26, 14.03 38.04, 13.32 38.23, 12.73 38.19, 12.42 37.8))',
    when: '241 BC – AD 476',
    types: ['province'],
    description: 'Rome’s first province, won in the First Punic War.',
  },
  {
    title: 'Attica',
    boundary:
      'POLYGON((23.35 38.17, 23.45 38.02, 23.58 38.02, 23.62 37.93, 23.78 37.8, 24.02 37.64, 24.09 37.78, 24.02 38.02, 24.07 38.2, 23.8 38.33, 23.62 38.2, 23.35 38.17))',
    when: '800 BC – AD 600',
    types: ['territory'],
    description: 'The land of the Athenians.',
  },
  {
    title: 'Latium',
    boundary:
      'POLYGON((12.22 41.74, 12.62 41.44, 13.05 41.22, 13.28 41.28, 13.15 41.62, 12.85 42, 12.5 42.02, 12.44 41.89, 12.22 41.74))',
    when: '900 BC – AD 476',
    types: ['territory'],
    description: 'Old Latium, between the Tiber and Cape Circeii.',
  },
]
