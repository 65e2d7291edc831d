import { box, Choice, create, labelled, sentence } from './dom';
import { HeatMapPlot } from './heatMap';
import type { Inspection, View } from './inspection';
import { LinePlot } from './linePlot';

/** A line plot, or a heat map for several dimensions, of the elements or of one of their fields. */
export class PlotView implements View {
  private readonly status = box('status-text muted');
  private readonly kind = new Choice('radio', 'Kind of plot', { heatMap: 'Heat Map', line: 'Line' }, () => this.refresh());
  private readonly fieldList = create('select', { onchange: () => this.refresh() });
  private readonly fieldLabel = labelled('Field', this.fieldList);
  private readonly controls = box('plot-controls');
  private readonly toolbar = box('toolbar', this.kind.element, this.fieldLabel, this.controls);
  private readonly area = box('plot-area');
  private readonly suspects = box('suspects');
  readonly element = box('view', this.toolbar, this.area, this.suspects, box('status', this.status));
  private readonly plots: { line: LinePlot; heatMap: HeatMapPlot };

  constructor(private readonly inspection: Inspection) {
    const report = (text: string): void => this.status.replaceChildren(text);
    this.plots = { line: new LinePlot(inspection, report), heatMap: new HeatMapPlot(inspection, report) };
  }

  refresh(): void {
    const { numeric, dimensions } = this.inspection.array;
    const field = this.listFields();
    this.listSuspects();
    this.toolbar.hidden = !numeric && field === undefined;
    if (this.toolbar.hidden) return this.area.replaceChildren(box('empty', 'These elements hold no numbers to plot.'));
    this.kind.element.hidden = dimensions.length < 2;
    const plot = this.plots[dimensions.length < 2 ? 'line' : this.kind.value];
    this.controls.replaceChildren(plot.controls);
    this.area.replaceChildren(plot.element);
    plot.show(field);
  }

  /** Returns the chosen one. */
  private listFields(): number | undefined {
    const chosen = this.fieldList.selectedOptions[0]?.text;
    const options = this.inspection.array.fields.flatMap(({ name, numeric }, field) =>
      numeric ? create('option', { value: String(field), selected: name === chosen }, name) : [],
    );
    this.fieldList.replaceChildren(...options);
    this.fieldLabel.hidden = options.length === 0;
    return options.length > 0 ? Number(this.fieldList.value) : undefined;
  }

  private listSuspects(): void {
    this.suspects.replaceChildren(
      ...this.inspection.array.suspects.map(({ index, message }) =>
        create('button', { onclick: () => this.inspection.select(index) }, ...sentence(message)),
      ),
    );
  }
}
