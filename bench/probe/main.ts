// Measures what no entry point of the product shows alone. It is bundled as the product is, and
// runs in a process of its own: node --expose-gc probe.js GROUP SCRATCH-FOLDER
import { scalingRows } from './scaling';
import { simulatorRows } from './simulator';

const [group, scratch = ''] = process.argv.slice(2);
const measure = group === 'scaling' ? scalingRows : simulatorRows;
void measure(scratch).then((rows) => console.log(JSON.stringify(rows)));
