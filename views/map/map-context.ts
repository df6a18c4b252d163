import type OlMap from 'ol/Map.js'
import { createContext, useContext, useEffect } from 'react'
import type { LatLon } from '../../geo/position.js'
import type { Tool } from './tool.js'

export const slotNames = [
  'top-left',
  'top',
  'top-right',
  'bottom',
  'bottom-left',
  'bottom-right',
] as const
export type SlotName = (typeof slotNames)[number]

export type DevicePosition = { point: LatLon; accuracyMeters: number }

export type MapState = {
  map: OlMap
  slots: Record<SlotName, HTMLElement>
  /** The map opened where the user had left it, and should not be moved to show its value. */
  isViewInherited: boolean
  isPointerClaimed: boolean
  /** Returns the function that gives the pointer back. */
  claimPointer(): () => void
  devicePosition: DevicePosition | null
  setDevicePosition(position: DevicePosition | null): void
}

export const MapContext = createContext<MapState | null>(null)

export function useMapState(): MapState {
  const state = useContext(MapContext)
  if (!state) throw new Error('This component must be a child of a MapView.')
  return state
}

export const useMap = () => useMapState().map

/** Where the device is, once the user has asked for it. */
export const useDevicePosition = () => useMapState().devicePosition

/** Keeps a tool attached while the component is mounted. Memoise the tool. */
export function useTool(tool: Tool | null | undefined | false): void {
  const map = useMap()
  useEffect(() => (tool ? tool(map) : undefined), [map, tool])
}

/** Like `useTool`, for a tool that changes the record: it rests while the pointer is claimed. */
export function useEditingTool(tool: Tool | null | undefined | false): void {
  useTool(!useMapState().isPointerClaimed && tool)
}

/** While active, clicks belong to the caller and do not edit the record. */
export function usePointerClaim(isActive: boolean): void {
  const { claimPointer } = useMapState()
  useEffect(() => (isActive ? claimPointer() : undefined), [claimPointer, isActive])
}
