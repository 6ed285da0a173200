<script setup lang="ts">
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import type { Objective, Point } from '@shared/auction/instance'
import { digitsFor } from '@shared/numbers/display'
import { toNumber } from '@shared/numbers/exact'
import { frontierOption } from '../chart/chart-option'
import { floorText } from '../state/floor'
import { useMarket } from '../state/market'
import {
  feasiblePoints,
  isInDent,
  shareIn,
  textbookPoints,
  type NamedPoint,
  type Scene,
} from '../state/scene'
import { useSelection } from '../state/selection'
import { look, rem } from '../ui/appearance'
import BaseChart from '../ui/BaseChart.vue'
import { clamp } from '../ui/events'
import { useDrag, type Follower } from '../ui/use-drag'
import { usePlot } from './use-plot'

const props = defineProps<{ scene: Scene }>()
const market = useMarket()
const selection = useSelection()
// The ring, floor and hover lie over the chart, so moving them redraws nothing.
const { view, settledZoom, onDrawn, onZoomed, zoomOn, resetZoom } = usePlot()
const hovered = shallowRef<NamedPoint & { isChoice: boolean }>()

const option = computed(() => ({
  ...frontierOption(props.scene, { ...look.value, style: market.style, zoom: settledZoom.value }),
  dataZoom: [{ xAxisIndex: 0 }, { yAxisIndex: 0 }].map((axis) => ({
    type: 'inside' as const,
    filterMode: 'none' as const,
    throttle: 16,
    ...axis,
  })),
}))

watch(() => market.id, resetZoom)

function shareOf(axis: Objective, amount: number): number {
  return shareIn(view.value![axis], amount)
}
const placeOf = (point: Point): Record<string, string> => ({
  left: `${100 * shareOf('welfare', point.welfare)}%`,
  bottom: `${100 * shareOf('revenue', point.revenue)}%`,
})
const digits = computed(() =>
  view.value
    ? Math.max(
        ...[view.value.welfare, view.value.revenue].map(([least, most]) =>
          digitsFor(most, (most - least) / 200),
        ),
      )
    : 4,
)

const finestStep = computed(() =>
  Math.min(...[view.value!.welfare, view.value!.revenue].map(([least, most]) => (most - least) / 200)),
)

function nearest(event: MouseEvent, reach: number, onlyChoices: boolean): typeof hovered.value {
  if (!view.value) return undefined
  const { box } = view.value
  const frame = (event.currentTarget as HTMLElement).getBoundingClientRect()
  const x = event.clientX - frame.left - box.left
  const y = box.bottom - (event.clientY - frame.top)
  const { frontier, pins } = props.scene
  const groups = onlyChoices
    ? [pins, frontier.points]
    : [pins, frontier.points, textbookPoints(props.scene), feasiblePoints(props.scene)]
  let found: { point: Point; group: number } | undefined
  groups.forEach((points, group) => {
    for (const point of points) {
      const distance = Math.hypot(
        shareOf('welfare', point.welfare) * box.width - x,
        shareOf('revenue', point.revenue) * box.height - y,
      )
      if (distance >= reach - 1e-6) continue
      reach = distance
      found = { point, group }
    }
  })
  if (!found) return undefined
  const kind =
    found.group === 3
      ? 'Another truthful auction'
      : isInDent(frontier, found.point)
        ? 'In a dent'
        : 'On the hull'
  return { name: kind, ...found.point, isChoice: found.group < 2 }
}

let pressedAt = [0, 0]
function choose(event: MouseEvent): void {
  const wasPanned = Math.hypot(event.clientX - pressedAt[0], event.clientY - pressedAt[1]) > 5
  const target = wasPanned ? undefined : nearest(event, 4 * rem.value, true)
  if (target?.pinId) selection.choose({ kind: 'pin', id: target.pinId })
  else if (target) selection.choosePoint(target)
}

const floor = computed(() => {
  const { choice, selected } = selection
  const axis = choice.kind === 'floor' ? choice.axis : 'welfare'
  if (!view.value || !selected || props.scene.frontier.points.length === 1) return undefined
  const share = selection.floor ? clamp(shareOf(axis, toNumber(selection.floor.amount)), 0, 1) : 0
  return {
    axis,
    isSet: Boolean(selection.floor),
    place: { [axis === 'welfare' ? 'left' : 'bottom']: `${100 * share}%` },
  }
})

function dragFloor(press: PointerEvent): Follower {
  const { axis } = floor.value!
  const plot = (press.currentTarget as HTMLElement).closest('.plot')!.getBoundingClientRect()
  const lottery = selection.choice.kind === 'floor' && selection.choice.lottery
  const top = props.scene.frontier.points.at(axis === 'welfare' ? -1 : 0)![axis]
  return ({ clientX, clientY }) => {
    const [least, most] = view.value![axis]
    const share = clamp(
      axis === 'welfare' ? (clientX - plot.left) / plot.width : (plot.bottom - clientY) / plot.height,
      0,
      1,
    )
    const amount = Number((least + share * (most - least)).toPrecision(digits.value))
    selection.choose({ kind: 'floor', axis, lottery, text: floorText(amount, top, props.scene.measures) })
  }
}
useDrag(useTemplateRef<HTMLElement>('floorHandle'), dragFloor)
</script>

<template>
  <div
    class="frame"
    :class="{ pointing: hovered?.isChoice }"
    @mousemove="hovered = nearest($event, 1.2 * rem, false)"
    @mouseleave="hovered = undefined"
    @mousedown.capture="pressedAt = [$event.clientX, $event.clientY]"
    @click="choose"
  >
    <BaseChart
      class="chart"
      :option="option"
      :label="`The frontier: ${scene.measures.word('revenue')} against welfare. The arrow keys move along it, and the table lists its points.`"
      @drawn="onDrawn"
      @zoomed="onZoomed"
    />
    <div
      v-if="view"
      class="plot"
      :style="{
        left: `${view.box.left}px`,
        top: `${view.box.top}px`,
        width: `${view.box.width}px`,
        height: `${view.box.height}px`,
      }"
    >
      <div
        v-if="floor"
        class="floor"
        :class="[floor.axis, { unset: !floor.isSet }]"
        :style="floor.place"
        aria-hidden="true"
      >
        <span ref="floorHandle" class="handle small" data-testid="floor-handle" @click.stop
          >{{ floor.axis === 'welfare' ? '↔' : '↕' }} Floor</span
        >
      </div>
      <div class="marks">
        <span
          v-if="selection.selected"
          class="ring"
          data-testid="ring"
          :style="placeOf(selection.selected)"
        />
      </div>
      <div
        v-if="hovered"
        class="card small hover"
        role="status"
        :class="{
          leftwards: shareOf('welfare', hovered.welfare) > 0.6,
          downwards: shareOf('revenue', hovered.revenue) > 0.7,
        }"
        :style="placeOf(hovered)"
      >
        <b>{{ hovered.name }}</b>
        <div v-for="axis in ['welfare', 'revenue'] as const" :key="axis">
          {{ scene.measures.name(axis) }} {{ scene.measures.amountOf(hovered, axis, finestStep) }}
        </div>
      </div>
      <div class="row zoom" @click.stop>
        <button v-if="view.isZoomed" @click="resetZoom">Show all</button>
        <button v-if="view.isZoomed" aria-label="Zoom out" @click="zoomOn(selection.selected!, 1 / 3)">
          −
        </button>
        <button
          aria-label="Zoom in"
          title="Zoom in on the selected auction, or scroll over the chart"
          @click="zoomOn(selection.selected!, 3)"
        >
          +
        </button>
      </div>
    </div>
  </div>
</template>

<style scoped>
.frame {
  position: relative;
}
.pointing :deep(canvas) {
  cursor: pointer;
}
.chart,
.marks {
  position: absolute;
  inset: 0;
}
.plot {
  position: absolute;
  pointer-events: none;
}
.marks {
  overflow: hidden;
}
.ring {
  position: absolute;
  width: 1.8rem;
  height: 1.8rem;
  border: 0.22rem solid var(--highlight);
  border-radius: 50%;
  translate: -50% 50%;
}
.hover {
  position: absolute;
  z-index: 2;
  width: max-content;
  max-width: 18rem;
  padding: 0.4rem 0.6rem;
  white-space: pre-line;
  transform: translate(var(--x, 1rem), var(--y, -0.8rem));
}
.leftwards {
  --x: calc(-100% - 1rem);
}
.downwards {
  --y: calc(100% + 0.8rem);
}
.zoom {
  position: absolute;
  top: -0.1rem;
  right: -1.1rem;
  gap: 0.3rem;
  pointer-events: auto;
}
.floor {
  position: absolute;
  border: 0 solid var(--highlight);
}
.floor.welfare {
  height: 100%;
  border-left-width: 2px;
}
.floor.revenue {
  width: 100%;
  border-top-width: 2px;
}
.floor.unset {
  border-color: transparent;
}
.handle {
  position: absolute;
  bottom: 0;
  left: 0;
  padding: 0.25rem 0.55rem;
  border: 2px solid var(--highlight);
  border-radius: 0 0.4rem 0 0;
  margin: 0 -2px;
  background: var(--surface);
  font-weight: 600;
  white-space: nowrap;
  cursor: grab;
  pointer-events: auto;
  touch-action: none;
  user-select: none;
}
</style>
