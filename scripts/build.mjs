// Builds by tsdown.config.ts. The tsdown command would tell every user of Node 20, which the pinned version supports,
// to upgrade.
import { build } from 'tsdown';

await build({ logLevel: 'warn', checks: { pluginTimings: false } });
