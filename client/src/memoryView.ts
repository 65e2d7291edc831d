import {
  commands,
  Disposable,
  EventEmitter,
  ThemeIcon,
  TreeItem,
  TreeItemCollapsibleState,
  Uri,
  window,
  workspace,
  type TreeDataProvider,
} from 'vscode';
import { REQUESTS, type ArraySummary, type MemoryRegion } from '../../server/src/service/protocol';
import { debounce } from './debounce';
import { formatCount, formatSize, messageOf } from './format';
import { sourceEditor } from './languages';
import { toRange } from './locations';
import type { Server } from './server';

const VIEW_ID = 'arraysmith.memory';
const REFRESH_DELAY = 400;

type Scope = 'file' | 'workspace';
type MemoryNode = MemoryRegion | ArraySummary;

function regionItem({ title, total, arrays }: MemoryRegion): TreeItem {
  const item = new TreeItem(title, arrays.length > 0 ? TreeItemCollapsibleState.Expanded : TreeItemCollapsibleState.None);
  const unknown = arrays.filter(({ size }) => size === null).length;
  item.description = `${formatSize(total)} in ${formatCount(arrays.length, 'array')}${unknown > 0 ? `, ${unknown} of unknown size` : ''}`;
  item.tooltip = `${title}: ${formatCount(total, 'byte')}`;
  return item;
}

function arrayItem({ name, type, size, location }: ArraySummary): TreeItem {
  const uri = Uri.parse(location.uri);
  const place = `${workspace.asRelativePath(uri)}:${location.range.start.line + 1}`;
  const item = new TreeItem(name);
  item.description = `${formatSize(size)} · ${type} · ${place}`;
  item.tooltip = `${name}: ${type}\n${size === null ? formatSize(size) : formatCount(size, 'byte')}\n${place}`;
  item.iconPath = new ThemeIcon('symbol-array');
  item.contextValue = 'array';
  item.command = { title: 'Go to Array', command: 'vscode.open', arguments: [uri, { selection: toRange(location.range) }] };
  return item;
}

/** Arrays by size under the kind of memory that they take. Its panel stays hidden until it is asked for. */
export class MemoryView implements TreeDataProvider<MemoryNode>, Disposable {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = window.createTreeView(VIEW_ID, { treeDataProvider: this });
  private readonly subscriptions: Disposable;
  private scope: Scope = 'file';

  constructor(private readonly server: Server) {
    // Reading a whole workspace is too costly to repeat unasked.
    const followFile = debounce(REFRESH_DELAY, () => this.scope === 'file' && this.changed.fire());
    this.subscriptions = Disposable.from(
      this.view,
      this.changed,
      server.onInvalidated(followFile),
      window.onDidChangeActiveTextEditor(followFile),
      workspace.onDidChangeTextDocument(({ document }) => document === sourceEditor()?.document && followFile()),
    );
  }

  async show(scope: Scope): Promise<void> {
    this.scope = scope;
    await commands.executeCommand('setContext', 'arraysmith.memoryShown', true);
    this.changed.fire();
    await commands.executeCommand(`${VIEW_ID}.focus`);
  }

  getTreeItem(node: MemoryNode): TreeItem {
    return 'arrays' in node ? regionItem(node) : arrayItem(node);
  }

  async getChildren(node?: MemoryNode): Promise<MemoryNode[]> {
    if (node) return 'arrays' in node ? [...node.arrays] : [];
    this.view.description = undefined;
    try {
      const regions = await this.loadRegions();
      this.view.message = undefined;
      return regions;
    } catch (error) {
      this.view.message = messageOf(error);
      return [];
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async loadRegions(): Promise<MemoryRegion[]> {
    const uri = this.scope === 'file' ? sourceEditor()?.document.uri : undefined;
    if (this.scope === 'file' && !uri) throw new Error('Open a C or C++ file to see its arrays.');
    const regions = await this.server.request(REQUESTS.memory, { uri: uri?.toString() });
    const total = regions.reduce((sum, region) => sum + region.total, 0);
    this.view.description = `${uri ? workspace.asRelativePath(uri) : 'workspace'} · ${formatSize(total)}`;
    return regions;
  }
}
