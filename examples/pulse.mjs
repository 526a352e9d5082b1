// A whole plugin. It reads lines such as `2025-06-01T08:00:30Z 141` from a .pulse file.
export default (core) => ({
  name: 'pulse',
  adapters: [
    {
      name: 'pulse',
      suffixes: ['pulse'],
      async read(source) {
        const rows = (await source.text())
          .trim()
          .split('\n')
          .map((line) => line.split(' '));
        const samples = rows.map(([time, bpm]) => ({
          time: new Date(time),
          metric: 'heartRate',
          value: Number(bpm),
        }));
        return core.recordingTimeline({ name: source.name, samples });
      },
    },
  ],
  hookScripts: [
    {
      name: 'shout',
      run(timeline) {
        timeline.name = timeline.name.toUpperCase();
        return timeline;
      },
    },
  ],
  hooks: { post_adapter_read: ['shout'] },
});
