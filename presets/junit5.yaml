junit5: true
