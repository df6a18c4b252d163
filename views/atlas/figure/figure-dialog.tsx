import { css } from '@emotion/css'
import { Button, ButtonGroup } from '@keystar/ui/button'
import { Checkbox } from '@keystar/ui/checkbox'
import { Dialog } from '@keystar/ui/dialog'
import { Flex, VStack } from '@keystar/ui/layout'
import { Notice } from '@keystar/ui/notice'
import { NumberField } from '@keystar/ui/number-field'
import { Item, Picker } from '@keystar/ui/picker'
import { ProgressCircle } from '@keystar/ui/progress'
import { Content } from '@keystar/ui/slots'
import { tokenSchema } from '@keystar/ui/style'
import { Heading, Text } from '@keystar/ui/typography'
import { useEffect, useState } from 'react'
import type { Address } from '../address.js'
import { namePeriod } from '../wording.js'
import { mmPerInch, type FigureSettings } from './draw-figure.js'
import { useFigure, type Figure } from './use-figure.js'

const resolutions = [150, 300, 600]

const preview = css({
  display: 'flex',
  alignItems: 'center',
  justifyContent: 'center',
  height: 'max(200px, 100vh - 400px)',
  maxHeight: 560,
  padding: 12,
  background: tokenSchema.color.background.surfaceSecondary,
  borderRadius: tokenSchema.size.radius.regular,
  img: { maxWidth: '100%', maxHeight: '100%', boxShadow: '0 1px 4px #0004' },
})

export function FigureDialog({ address, onClose }: { address: Address; onClose(): void }) {
  const { filters, showsNames } = address
  const [settings, setSettings] = useState({
    widthMm: 170,
    dpi: 300,
    showsNames,
    showsUndated: false,
  })
  const change = (changed: Partial<FigureSettings>) => setSettings({ ...settings, ...changed })
  const { figure, error } = useFigure(address, settings)
  const isCurrent = figure?.settings === settings

  // A click on Save may itself end the typing of a width, and then waits for that figure.
  const [isSaving, setSaving] = useState(false)
  useEffect(() => {
    if (!isSaving || !isCurrent) return
    Object.assign(document.createElement('a'), { href: figure.url, download: 'atlas.png' }).click()
    onClose()
  }, [isSaving, isCurrent, figure, onClose])

  return (
    <Dialog size="large">
      <Heading>Save as PNG</Heading>
      <Content>
        <VStack gap="large">
          <Flex gap="large" alignItems="end" wrap>
            <NumberField
              label="Width in mm"
              value={settings.widthMm}
              onChange={widthMm => widthMm && change({ widthMm })}
              minValue={50}
              maxValue={300}
              width="scale.1600"
            />
            <Picker
              label="Resolution"
              value={String(settings.dpi)}
              onChange={key => change({ dpi: Number(key) })}
              width="scale.1600"
            >
              {resolutions.map(dpi => (
                <Item key={dpi}>{`${dpi} dpi`}</Item>
              ))}
            </Picker>
            <Flex gap="large" alignItems="center" minHeight="element.regular" wrap>
              <Checkbox
                isSelected={settings.showsNames}
                onChange={showsNames => change({ showsNames })}
              >
                Names
              </Checkbox>
              {namePeriod(filters) && filters.showsUndated && (
                <Checkbox
                  isSelected={settings.showsUndated}
                  onChange={showsUndated => change({ showsUndated })}
                >
                  Undated records
                </Checkbox>
              )}
            </Flex>
          </Flex>
          {error ? (
            <Notice tone="critical">{error}</Notice>
          ) : (
            <>
              <div className={preview}>
                {figure ? (
                  <img src={figure.url} alt={`Preview. ${figure.description}`} />
                ) : (
                  <ProgressCircle aria-label="Drawing the figure" isIndeterminate />
                )}
              </div>
              <Text role="status" color="neutralSecondary">
                {isCurrent ? describeSize(figure) : 'Drawing…'}
              </Text>
            </>
          )}
        </VStack>
      </Content>
      <ButtonGroup>
        <Button onPress={onClose}>Cancel</Button>
        <Button
          prominence="high"
          isDisabled={error !== null}
          isPending={isSaving && !error}
          onPress={() => setSaving(true)}
        >
          Save
        </Button>
      </ButtonGroup>
    </Dialog>
  )
}

function describeSize({ width, height, settings: { dpi } }: Figure): string {
  const inMm = (pixels: number) => Math.round((pixels / dpi) * mmPerInch)
  return `${inMm(width)} × ${inMm(height)} mm, ${width} × ${height} pixels`
}
