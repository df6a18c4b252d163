import type { Name } from '../../fields/record/values.js'

export type SamplePlace = {
  title: string
  location: string
  when: string
  types: string[]
  description: string
  names: Name[]
}

const named = (language: string) => (name: string, transliteration?: string, when?: string) => ({
  name,
  language,
  transliteration,
  when,
})
const greek = named('grc')
const latin = named('la')
const arabic = named('ar')
const italian = named('it')
const english = named('en')
const french = named('fr')

type Entry = [
  title: string,
  location: string,
  when: string,
  types: string,
  about: string,
  ...Name[],
]

// prettier-ignore
const entries: Entry[] = [
  ['Roma', '41.8925;12.4853', 'after 753 BC', 'city', 'Capital of the republic and the empire. The point marks the Forum.', english('Rome'), greek('Ῥώμη', 'Rhōmē')],
  ['Ostia', '41.7556;12.2889', '350 BC – AD 850', 'city, port', 'Rome’s harbour town at the mouth of the Tiber.', italian('Ostia Antica')],
  ['Pompeii', '40.7497;14.4869', '600 BC – AD 79', 'city', 'Buried by the eruption of Vesuvius.', italian('Pompei')],
  ['Capua', '41.0833;14.2536', '600 BC – AD 841', 'city', 'Chief city of Campania, and the first goal of the Via Appia.', italian('Santa Maria Capua Vetere')],
  ['Brundisium', '40.6397;17.9458', 'after 244 BC', 'city, port', 'Latin colony, and the usual port for the crossing to Greece.', italian('Brindisi')],
  ['Syracusae', '37.0597;15.2933', 'after 733 BC', 'city, port', 'Corinthian colony in Sicily, and the home of Archimedes.', greek('Συράκουσαι', 'Syrakousai'), english('Syracuse')],
  ['Athens', '37.9715;23.7263', 'after 1400 BC', 'city', 'The leading city of Attica. The point marks the Acropolis.', greek('Ἀθῆναι', 'Athēnai'), latin('Athenae')],
  ['Delphi', '38.4823;22.5013', '800 BC – AD 393', 'sanctuary', 'Apollo’s oracle on the slopes of Parnassus.', greek('Δελφοί', 'Delphoi')],
  ['Olympia', '37.6379;21.6303', '1000 BC – AD 426', 'sanctuary', 'Sanctuary of Zeus, and the site of the Olympic Games.', greek('Ὀλυμπία', 'Olympia')],
  ['Sparta', '37.0819;22.4236', '950 BC – AD 396', 'city', 'The ruling city of Laconia, on the Eurotas.', greek('Λακεδαίμων', 'Lakedaimōn')],
  ['Knossos', '35.298;25.1631', '1900–1350 BC', 'palace', 'The largest palace of Minoan Crete.', greek('Κνωσός', 'Knōsos')],
  ['Thessalonica', '40.6378;22.9458', 'after 315 BC', 'city, port', 'Founded by Cassander, and later the seat of Rome’s governor of Macedonia.', greek('Θεσσαλονίκη', 'Thessalonikē')],
  ['Dyrrachium', '41.3122;19.445', 'after 627 BC', 'city, port', 'Western end of the Via Egnatia.', greek('Ἐπίδαμνος', 'Epidamnos'), named('sq')('Durrës')],
  ['Byzantium', '41.0086;28.98', 'after 660 BC', 'city, port', 'Megarian colony on the Bosporus, refounded by Constantine as his capital.', greek('Βυζάντιον', 'Byzantion', '660 BC – AD 330'), latin('Constantinopolis', undefined, 'after 330'), named('tr')('İstanbul')],
  ['Troy', '39.9575;26.2389', '3000 BC – AD 500', 'city', 'The mound of Hisarlık, with its many layers of settlement.', greek('Ἴλιον', 'Ilion'), latin('Ilium')],
  ['Ephesus', '37.9397;27.3408', '1000 BC – AD 1400', 'city, port', 'Ionian city, famous for its temple of Artemis.', greek('Ἔφεσος', 'Ephesos')],
  ['Antioch', '36.2047;36.1817', 'after 300 BC', 'city', 'Seleucid capital on the Orontes, then the chief city of Roman Syria.', greek('Ἀντιόχεια', 'Antiocheia'), named('tr')('Antakya')],
  ['Palmyra', '34.5514;38.2681', '2000 BC – AD 750', 'city', 'Oasis and caravan city, ruled in its last great years by Zenobia.', arabic('تدمر', 'Tadmur')],
  ['Jerusalem', '31.7767;35.2342', 'after 1800 BC', 'city', 'Capital of Judah, refounded by Hadrian as a Roman colony.', latin('Aelia Capitolina', undefined, '130–324'), named('he')('ירושלים', 'Yerushalayim')],
  ['Petra', '30.3286;35.4419', '300 BC – AD 700', 'city', 'The Nabataean capital, with tombs cut into sandstone cliffs.', named('arc-Nbat')('Raqmu')],
  ['Babylon', '32.5425;44.4211', '2300 BC – AD 200', 'city', 'The city of Hammurabi and Nebuchadnezzar, on the Euphrates.', named('akk')('Bābilim')],
  ['Persepolis', '29.935;52.89', '518–330 BC', 'palace', 'Ceremonial seat of the Achaemenid kings, burnt by Alexander.', named('peo')('Pārsa')],
  ['Alexandria', '31.1975;29.9036', 'after 331 BC', 'city, port', 'The Ptolemies’ capital, with its library and lighthouse.', greek('Ἀλεξάνδρεια', 'Alexandreia'), arabic('الإسكندرية', 'al-Iskandariyya')],
  ['Memphis', '29.8447;31.2508', '3100 BC – AD 641', 'city', 'Egypt’s capital in the Old Kingdom.', named('egy')('Men-nefer')],
  ['Cyrene', '32.8225;21.8561', '631 BC – AD 643', 'city', 'Greek colony in Libya, settled from Thera.', greek('Κυρήνη', 'Kyrēnē')],
  ['Lepcis Magna', '32.6383;14.2906', '650 BC – AD 650', 'city, port', 'Birthplace of Septimius Severus, who rebuilt it.', latin('Leptis Magna')],
  ['Carthage', '36.8528;10.3233', '814 BC – AD 698', 'city, port', 'Phoenician city, destroyed by Rome and rebuilt as a colony.', named('xpu')('Qart-ḥadašt', undefined, '814–146 BC'), latin('Carthago')],
  ['Tarraco', '41.1156;1.2547', 'after 218 BC', 'city, port', 'Capital of Nearer Spain.', named('ca')('Tarragona')],
  ['Massalia', '43.2975;5.3747', 'after 600 BC', 'city, port', 'Phocaean colony near the mouth of the Rhône.', latin('Massilia'), french('Marseille')],
  ['Lugdunum', '45.7597;4.8197', 'after 43 BC', 'city', 'Capital of the Three Gauls, where the Saône meets the Rhône.', french('Lyon')],
  ['Londinium', '51.5122;-0.0853', '47–450', 'city, port', 'The largest town of Roman Britain.', english('London')],
  ['Vindolanda', '54.9911;-2.3608', '85–410', 'fort', 'Fort just south of Hadrian’s Wall, known for its writing tablets.', english('Chesterholm')],
]

export const samplePlaces: SamplePlace[] = entries.map(
  ([title, location, when, types, description, ...names]) => ({
    title,
    location,
    when,
    types: types.split(', '),
    description,
    names,
  }),
)
