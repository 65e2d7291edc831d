// What a hover does not need is loaded on first use: the generators and the rules are a third of the program.
/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would make its callers asynchronous */
import type * as Actions from '../service/actions';
import type * as Completion from '../service/completion';
import type * as Findings from '../service/findings';
import type * as Requests from '../service/requests';
import type * as SourceFiles from '../system/sourceFiles';

export const onDemand = {
  actions: (): typeof Actions => require('../service/actions'),
  completion: (): typeof Completion => require('../service/completion'),
  findings: (): typeof Findings => require('../service/findings'),
  requests: (): typeof Requests => require('../service/requests'),
  sourceFiles: (): typeof SourceFiles => require('../system/sourceFiles'),
};
