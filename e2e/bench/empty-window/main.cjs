// The baseline for a launch.
const { app, BrowserWindow } = require('electron')

app.setPath('userData', process.env.COOKBOOK_CONSOLE_DATA)
void app
  .whenReady()
  .then(() => new BrowserWindow({ width: 1180, height: 800 }).loadURL('data:text/html,<input type=password>'))
