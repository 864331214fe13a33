"""The real member held to statics, by cuts through it. Nothing here knows of the truss."""
