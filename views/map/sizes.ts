const threeDigits = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 })
const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 })

const write = (amount: number, unit: string) =>
  `${(amount < 1000 ? threeDigits : whole).format(amount)} ${unit}`

/** Such as "850 m" or "12.3 km". */
export function describeLength(meters: number): string {
  return meters < 999.5 ? write(meters, 'm') : write(meters / 1000, 'km')
}

/** Such as "850 m²", "12.3 ha" or "4,200 km²". */
export function describeArea(squareMeters: number): string {
  if (squareMeters < 9999.5) return write(squareMeters, 'm²')
  if (squareMeters < 999_500) return write(squareMeters / 1e4, 'ha')
  return write(squareMeters / 1e6, 'km²')
}
