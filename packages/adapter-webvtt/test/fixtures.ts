export const SUBTITLES = `WEBVTT - Col du Test
Language: fr

STYLE
::cue(.loud) { color: red }

intro
00:00:01.000 --> 00:00:04.000 line:0 align:start
<v Guide>Café <i.loud>&amp; thé</i>
à <00:00:02.000>midi

NOTE they talk at once

00:00:02.000 --> 00:00:03.000
Pardon?

00:00:04.000 --> 00:00:05.000
Rien.

NOTE the end
`;

export const METADATA = `WEBVTT

1.1
00:00:02.000 --> 00:00:03.000
[{"metric":"distance","value":1},{"metric":"power","value":200},{"metric":"distance","value":2}]

2.1
00:00:03.000 --> 00:00:03.500
[{"metric":"location","value":{"latitude":1,"longitude":2,"altitude":3}},{"metric":"distance","value":9}]
`;
