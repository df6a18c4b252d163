import { css } from '@emotion/css'
import { ActionButton } from '@keystar/ui/button'
import { FieldMessage } from '@keystar/ui/field'
import { Flex, VStack } from '@keystar/ui/layout'
import { tokenSchema } from '@keystar/ui/style'
import { Text } from '@keystar/ui/typography'
import { useId, useMemo, useState } from 'react'
import type { Shape } from '../../geo/shape/shape.js'
import { Segments } from '../keystar/segments.js'
import { type Guide, ShapeEditor } from '../map/shape-editor.js'
import { describeShape } from '../map/shape/describe-shape.js'
import type { Unfinished } from '../map/shape/use-shape-editor.js'
import { shapeOf } from './controller.js'
import type { GeometryFieldProps } from './field.js'
import { checkShape, writeShapeText } from './shape-text.js'
import { useRouteEnds } from './use-route-ends.js'

const tabs = { map: 'Map', text: 'Text' }
const mapHeight = 420
const { color, size, typography } = tokenSchema

// Keystar's TextArea grows with its content, and a shape can have 100,000 lines.
const textArea = css({
  boxSizing: 'border-box',
  height: mapHeight,
  padding: size.space.medium,
  border: `1px solid ${color.alias.borderIdle}`,
  borderRadius: size.radius.regular,
  background: color.background.canvas,
  color: color.foreground.neutral,
  font: `${typography.text.small.size}/1.5 ${typography.fontFamily.code}`,
  resize: 'vertical',
  '&[aria-invalid=true]': { borderColor: color.alias.borderInvalid },
  '&:focus': { outline: `2px solid ${color.alias.focusRing}`, outlineOffset: -1 },
})

/** The map and text tabs of a shape field. */
export function Editor(props: GeometryFieldProps & { describedBy?: string; height: number }) {
  const { field, value, onChange, forceValidation, isRequired, describedBy } = props
  const [tab, setTab] = useState<keyof typeof tabs>('map')
  const [panelId, faultId] = [useId(), useId()]
  const shape = shapeOf(value)
  const fault = forceValidation ? field.findFault(value, isRequired) : value.fault

  function setShape(next: Shape | null) {
    onChange?.({ shape: next, fault: next ? checkShape(next, field).fault : undefined })
  }

  function draw(drawing: Unfinished | undefined) {
    const unfinished = drawing?.shape
      ? { ...drawing, fault: checkShape(drawing.shape, field).fault }
      : drawing
    onChange?.({ ...value, unfinished })
  }

  function setText(text: string) {
    if (!text.trim()) return onChange?.({ shape: null, text })
    onChange?.({ shape, text, ...checkShape(text, field) })
  }

  const route = useRouteEnds(props, setShape)
  const guides = useMemo(() => [...route.guides, ...markFault(fault)], [route.guides, fault])
  const message = fault && (
    <div role="alert">
      <FieldMessage id={faultId}>{fault}</FieldMessage>
    </div>
  )

  return (
    <VStack gap="regular" minWidth={0}>
      <Segments label="Edit as" choices={tabs} value={tab} onChange={setTab} panelId={panelId} />
      <div id={panelId} role="tabpanel" aria-label={tabs[tab]}>
        {/* Hidden and not removed, so that the view and the undo history are kept. */}
        <div hidden={tab !== 'map'}>
          <ShapeEditor
            label={`${field.label} map`}
            describedBy={describedBy}
            height={mapHeight}
            options={field.map}
            keepsView
            kinds={field.kinds}
            value={value.shape}
            onChange={onChange && setShape}
            unfinished={value.unfinished}
            onDraw={draw}
            guides={guides}
            actions={
              onChange && (
                <ActionButton
                  isDisabled={!value.shape && !value.text}
                  onPress={() => setShape(null)}
                >
                  Clear
                </ActionButton>
              )
            }
            footer={
              <>
                {tab === 'map' && message}
                {route.offer && (
                  <Flex>
                    <ActionButton onPress={route.offer.accept}>{route.offer.label}</ActionButton>
                  </Flex>
                )}
              </>
            }
          />
        </div>
        {tab === 'text' && (
          <VStack gap="medium">
            <textarea
              className={textArea}
              aria-label={field.label}
              aria-invalid={!!fault}
              aria-describedby={fault ? faultId : describedBy}
              placeholder={onChange && 'Paste GeoJSON or WKT, with longitude first.'}
              spellCheck={false}
              readOnly={!onChange}
              value={(value.unfinished ? undefined : value.text) ?? writeShapeText(shape)}
              onChange={event => setText(event.target.value)}
            />
            {message || <Text size="small">{shape ? describeShape(shape) : 'No shape'}</Text>}
          </VStack>
        )}
      </div>
    </VStack>
  )
}

/** A fault in an outline ends with its position, which is easier to find on the map. */
function markFault(fault: string | undefined): Guide[] {
  const [, lat, lon] = fault?.match(/ at (-?[\d.]+);(-?[\d.]+)\.$/) ?? []
  if (!lat) return []
  return [
    { geometry: { type: 'Point', coordinates: [+lon, +lat] }, look: 'before', label: 'Mend here' },
  ]
}
