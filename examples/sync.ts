// The main job in code. Run it in a folder that holds film.fcpxml and ride.tcx.
import fcpxml from '@cueline/adapter-fcpxml';
import tcx from '@cueline/adapter-tcx';
import webvtt from '@cueline/adapter-webvtt';
import { createTimelineIO, summarizeCoverage, synchronize } from '@cueline/core';
import { nodeFiles } from '@cueline/core/node';

const io = createTimelineIO({ plugins: [fcpxml, tcx, webvtt], files: nodeFiles });
const edit = await io.readFromFile('film.fcpxml');
const ride = await io.readFromFile('ride.tcx');
const { timeline, coverage, diagnostics } = synchronize(edit, [ride]);
io.report(diagnostics);
await io.writeToFile(timeline, 'film.vtt');
console.log(summarizeCoverage(coverage).join('\n'));
