import type { Role } from '../../../common/import/roles.js'

type NamedRole = Exclude<Role, 'attribute' | 'field'>

/**
 * Whole headings, best first, as `headerKey` writes them: English, Darwin Core and Linked Places,
 * then German, French, Spanish and Italian.
 */
const headings: Record<NamedRole, string> = {
  title: `title name placename sitename toponym label place site locality
    titel ortsname ort bezeichnung fundort fundstelle standort titre nom toponyme lieu lieudit localite
    titulo nombre toponimo lugar sitio yacimiento localidad titolo nome denominazione luogo localita sito
    enname nameen settlement city town village stadt ville commune ciudad citta comune
    location verbatimlocality scientificname`,
  id: `sourceid srcid id occurrenceid locationid identifier uid uuid placeid siteid recordid
    kennung identifiant identificador identificativo catalognumber objectid fid gid
    code codigo codice nr no nummer numero`,
  latitude: `latitude lat decimallatitude latdd ddlat reprlat breitengrad geographischebreite
    geografischebreite latitud latitudine breite verbatimlatitude
    y ycoord ycoordinate coordy pointy northing north hochwert nordwert nord norte`,
  longitude: `longitude lon lng long decimallongitude londd longdd ddlon reprlong langengrad laengengrad
    geographischelange geografischelange longitud longitudine lange laenge verbatimlongitude
    x xcoord xcoordinate coordx pointx easting east rechtswert ostwert ost est este`,
  point: `coordinates coordinate coords coord latlon latlng latlong latitudelongitude lonlat lnglat
    longlat longitudelatitude koordinaten koordinate coordonnees coordenadas coordinata
    verbatimcoordinates gps point position location geolocation geo posicion ubicacion posizione lage
    mgrs utm pluscode`,
  geometry: `wkt geowkt geometry geom thegeom wktgeom footprintwkt footprint shape geojson
    geometrie geometria path boundary`,
  when: `when date dates dating period eventdate year chronology datum datierung zeitstellung chronologie zeitraum zeit jahr datation periode
    annee fecha datacion cronologia ano data datazione periodo anno century epoch epoche epoque epoca
    jahrhundert siecle siglo secolo`,
  start: `start startyear startdate yearstart datestart yearfrom datefrom fromyear fromdate begin beginyear
    mindate earliest notbefore tpq from founded beginn anfang von startjahr anfangsjahr jahrvon debut
    datedebut datededebut anneedebut anneededebut inicio desde fechainicio fechadeinicio anoinicio
    anodeinicio inizio dal datainizio annoinizio annodiinizio`,
  end: `end endyear enddate yearend dateend yearto dateto toyear todate maxdate latest notafter taq to
    until abandoned ende bis endjahr jahrbis fin datefin datedefin anneefin anneedefin hasta fechafin
    fechadefin anofin anodefin fine al datafine annofine annodifine`,
  names: `names variants altnames altname alternatenames alternativenames alternativename othernames
    namevariants aliases alias aka ancientname modernname latinname latintoponym namen anderenamen
    namensvarianten varianten noms autresnoms variantes nombres otrosnombres nomi altrinomi varianti`,
  types: `types type placetypes placetype featuretypes featuretype sitetype buildingtype category kind
    typ typen art kategorie gattung categorie tipo tipos tipi categoria tipologia`,
  links: `links link uri url matches sameas closematch exactmatch titleuri pleiades pleiadesid
    pleiadesuri wikidata geonames wikipedia website lien enlace collegamento`,
  description: `description desc descriptio beschreibung descripcion descrizione summary
    notes note remarks comments comment locationremarks occurrenceremarks bemerkung bemerkungen
    anmerkungen remarques commentaire notas observaciones osservazioni`,
  uncertainty: `uncertaintymeters uncertaintymetres coordinateuncertaintyinmeters uncertaintym accuracym`,
}

/** Words that give a longer heading its meaning, as in “Site name” or “Latitude (WGS 84)”. */
const keywords: Partial<Record<NamedRole, string>> = {
  title: 'title name toponym titel nom nombre nome',
  latitude: 'latitude lat breitengrad breite latitud latitudine northing hochwert y',
  longitude: `longitude lon lng long langengrad laengengrad lange laenge longitud longitudine
    easting rechtswert x`,
  point: 'coordinates coordinate coords koordinaten coordonnees coordenadas gps position',
  geometry: 'wkt geometry geom',
}

/** Words that may follow a heading without changing what it names. */
const QUALIFIER = /\s*[([].*[)\]]\s*$|[\s_]+(bce?|ad|ce|bp)$/i
const RANK_OF_KEYWORDS = 100

const toLists = (lists: Partial<Record<NamedRole, string>>) =>
  new Map(Object.entries(lists).map(([role, words]) => [role, words.split(/\s+/)]))
const headingLists = toLists(headings)
const keywordLists = toLists(keywords)
const allHeadings = new Set([...headingLists.values()].flat())

export function headerWords(header: string): string[] {
  const plain = header
    .slice(0, 200)
    .replace(/^(dwc|dc|dcterms|geo):/, '')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
  return (
    plain
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? []
  )
}

/** A heading without case, accents, spaces or punctuation. */
export const headerKey = (header: string): string => headerWords(header).join('')

/** How well a heading names a role: 0 is best, and undefined is not at all. */
export function rankHeader(header: string, role: NamedRole): number | undefined {
  const known = headingLists.get(role)!
  const whole = known.indexOf(headerKey(header))
  if (whole >= 0) return whole
  const unqualified = known.indexOf(headerKey(header.slice(0, 200).replace(QUALIFIER, '')))
  if (unqualified >= 0) return unqualified + 0.5
  const words = headerWords(header)
  const keyword = keywordLists.get(role)?.findIndex(word => words.includes(word)) ?? -1
  return keyword >= 0 ? RANK_OF_KEYWORDS + keyword : undefined
}

export const isWholeHeading = (rank: number): boolean => rank < RANK_OF_KEYWORDS

/** How much a row looks like a header. */
export function countKnownHeaders(cells: string[]): number {
  const keys = cells.map(cell => headerKey(cell.slice(0, 200).replace(QUALIFIER, '')))
  return new Set(keys.filter(key => allHeadings.has(key))).size
}
