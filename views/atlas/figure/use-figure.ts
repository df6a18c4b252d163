import { gql, useApolloClient } from '@keystone-6/core/admin-ui/apollo'
import { useEffect, useState } from 'react'
import type { FigureAnswer } from '../../../common/atlas/answers.js'
import { colouringsOf } from '../../../common/atlas/colourings.js'
import { writeFilters } from '../../../common/atlas/filters.js'
import { useMap } from '../../map/map-context.js'
import { visibleBox } from '../../map/projection.js'
import { useLatest } from '../../map/use-latest.js'
import { useRecordTypes } from '../../record/use-record-types.js'
import type { Address } from '../address.js'
import { ask, writeBbox } from '../use-answer.js'
import { namePeriod } from '../wording.js'
import { captureBaseMap } from './base-map.js'
import { drawFigure, type FigureMaterial, type FigureSettings } from './draw-figure.js'
import { toPng } from './png.js'

const datasetCredits = gql`
  query AtlasCredits($ids: [ID!]!) {
    datasets(where: { id: { in: $ids } }, orderBy: { title: asc }) {
      id
      credit
      license
    }
  }
`
type Credits = { datasets: { id: string; credit: string | null; license: string | null }[] | null }

export type Figure = {
  /** Of the PNG. */
  url: string
  width: number
  height: number
  description: string
  settings: FigureSettings
}

/** A figure of the view as it was on the first call. The last one stays while the next is drawn. */
export function useFigure(address: Address, settings: FigureSettings) {
  const [material, setMaterial] = useState<FigureMaterial | null>(null)
  const [figure, setFigure] = useState<Figure | null>(null)
  const [error, setError] = useState<string | null>(null)
  const gather = useLatest(useGathering(address))

  useEffect(() => {
    gather.current().then(setMaterial, (failure: Error) => setError(failure.message))
  }, [gather])

  useEffect(() => {
    if (!material) return
    let isWanted = true
    async function draw(material: FigureMaterial) {
      const { canvas, description } = drawFigure(material, settings)
      const png = await toPng(canvas, settings.dpi)
      if (!isWanted) return
      const { width, height } = canvas
      setFigure({ url: URL.createObjectURL(png), width, height, description, settings })
      setError(null)
    }
    draw(material).catch((failure: Error) => isWanted && setError(failure.message))
    return () => void (isWanted = false)
  }, [material, settings])

  // A download may start a while after the dialog has closed.
  useEffect(
    () => () => void (figure && setTimeout(URL.revokeObjectURL, 60_000, figure.url)),
    [figure],
  )

  return { figure, error }
}

function useGathering({ filters, colouring }: Address) {
  const map = useMap()
  const client = useApolloClient()
  const types = useRecordTypes()

  return async function gather(): Promise<FigureMaterial> {
    const base = await captureBaseMap(map)
    const view = `bbox=${writeBbox(visibleBox(map))}&zoom=${map.getView().getZoom()}`
    const answer = await ask<FigureAnswer>(
      `/api/atlas/figure?${view}&${writeFilters(filters)}&colour=${colouring}`,
    )
    const ids = new Set([...answer.dots, ...answer.shapes].flatMap(({ dataset }) => dataset ?? []))
    const request = { query: datasetCredits, variables: { ids: [...ids] } }
    const { data } = await client.query<Credits>({ ...request, fetchPolicy: 'no-cache' })
    const credits = (data?.datasets ?? []).flatMap(({ id, credit, license }): [string, string][] =>
      credit ? [[id, license ? `${credit} (${license})` : credit]] : [],
    )
    const legendTitle = colouringsOf(types).find(({ key }) => key === colouring)!.label
    return { base, answer, credits: new Map(credits), legendTitle, period: namePeriod(filters) }
  }
}
