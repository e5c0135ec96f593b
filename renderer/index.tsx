import { QueryClientProvider } from '@tanstack/react-query'
import { createRoot } from 'react-dom/client'
import { errorMessage } from '../main/contract'
import { App } from './features/shell/app'
import { listenForCommands } from './features/shell/shortcuts'
import { followState, queryClient } from './state/app-state'
import { restoreView } from './state/view'
import './styles/index.css'

const root = createRoot(document.getElementById('root') ?? document.body)

Promise.all([followState(), restoreView()]).then(
  () => {
    listenForCommands()
    root.render(
      <QueryClientProvider client={queryClient}>
        <App />
      </QueryClientProvider>,
    )
  },
  (error: unknown) =>
    root.render(
      <main className="empty">
        <h1>Cookbook Console cannot start</h1>
        <p role="alert">{errorMessage(error)}</p>
      </main>,
    ),
)
