'use client'

import { ChevronDown, Download, Upload } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { toast } from 'sonner'
import { DialogModal } from '@/components/dialog/dialog-overlay'
import { useHasRole } from '@/components/shell/actor'
import { useTRPCClient } from '@/components/trpc'
import { Button } from '@/components/ui/button'
import { DataTable } from '@/components/ui/data-table'
import { downloadText } from '@/components/ui/download'
import { countOf } from '@/components/ui/format'
import { Menu, MenuItem } from '@/components/ui/menu'
import { Modal } from '@/components/ui/overlay'
import type { ExportFormat, TermImport } from '@/server/merchandising/files/term-file-service'

const EXPORTS: Record<ExportFormat, string> = {
  csv: 'Spreadsheet (CSV)',
  synonyms: 'Solr synonyms.txt',
  stopwords: 'Solr stopwords.txt',
  protwords: 'Solr protwords.txt',
}

const MOST_LINES_SHOWN = 500

function SkippedLines({ result: { added, skipped }, onClose }: { result: TermImport; onClose: () => void }): ReactNode {
  const cut = skipped.length > MOST_LINES_SHOWN ? ` The first ${MOST_LINES_SHOWN} are shown.` : ''
  return (
    <Modal
      title={`${countOf(skipped.length, 'line')} could not be used`}
      description={`The rest of the file added ${countOf(added, 'entry', 'entries')} to the draft.${cut}`}
      className="w-3xl"
      onClose={onClose}
    >
      <div className="overflow-hidden rounded-lg border">
        <DataTable
          label="Lines that could not be used"
          rows={skipped.slice(0, MOST_LINES_SHOWN).map((line, index) => ({ ...line, key: String(index) }))}
          rowKey={(row) => row.key}
          columns={[
            { header: 'Line', numeric: true, className: 'w-px', cell: (row) => row.line },
            { header: 'Text', cell: (row) => <code className="line-clamp-3 text-xs wrap-anywhere">{row.text}</code> },
            { header: 'Why', cell: (row) => row.reason },
          ]}
        />
      </div>
    </Modal>
  )
}

/** The Import and Export buttons of the term lists. */
export function TermFiles({ exports }: { exports: ExportFormat[] }): ReactNode {
  const client = useTRPCClient()
  const mayEdit = useHasRole('merchandiser')
  const [importing, setImporting] = useState(false)
  const [result, setResult] = useState<TermImport>()
  const download = (format: ExportFormat): void =>
    void client.merchandising.exportTerms.query({ format }).then(
      ({ name, text }) => downloadText(name, text),
      (error: Error) => toast.error(error.message),
    )
  return (
    <>
      {mayEdit && (
        <Button icon={Upload} onClick={() => setImporting(true)}>
          Import
        </Button>
      )}
      <Menu
        trigger={
          <Button icon={Download}>
            Export <ChevronDown className="size-3.5 text-muted" />
          </Button>
        }
      >
        {exports.map((format) => (
          <MenuItem key={format} onSelect={() => download(format)}>
            {EXPORTS[format]}
          </MenuItem>
        ))}
      </Menu>
      {importing && (
        <DialogModal
          name="merchandising.ImportTerms"
          onFinish={({ data }) => {
            const imported = data as TermImport
            if (imported.warning) toast.warning(imported.warning)
            setResult(imported)
          }}
          onClose={() => setImporting(false)}
        />
      )}
      {result && result.skipped.length > 0 && <SkippedLines result={result} onClose={() => setResult(undefined)} />}
    </>
  )
}
